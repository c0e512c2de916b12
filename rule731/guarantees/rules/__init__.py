"""One function for each guarantee, under its id in `fixtures/guarantees.yaml`.

Where several break at once, the first to be defined is reported, so the plainest come first.
"""

from importlib import import_module

_IN_ORDER = (
    *("entry", "answers", "shares", "bounds", "taking", "working_prices", "ranking", "auction", "routing"),
    *("cancels", "required_trades", "book"),
)
for _name in _IN_ORDER:
    import_module(f"{__name__}.{_name}")
