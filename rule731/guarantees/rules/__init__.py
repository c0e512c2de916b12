"""One function for each guarantee, under its id in `fixtures/guarantees.yaml`.

Where several break at once, the first to be defined is reported, so the plainest come first.
"""

from rule731.guarantees.rules import (  # isort: skip
    entry,
    answers,
    shares,
    bounds,
    taking,
    working_prices,
    ranking,
    auction,
    routing,
    cancels,
    required_trades,
    book,
)

__all__ = [
    *("answers", "auction", "book", "bounds", "cancels", "entry", "ranking", "required_trades", "routing"),
    *("shares", "taking", "working_prices"),
]
