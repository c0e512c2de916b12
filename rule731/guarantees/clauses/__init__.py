"""Which clause a violation cites.

Many clauses lead up to one wrong reply. The one cited is the last that acted on what was found wrong: the
order's price, its place in the queue, or its right to trade.
"""

from rule731.guarantees.clauses.kinds import admitting, defining, removing
from rule731.guarantees.clauses.mistaken_prices import explained
from rule731.guarantees.clauses.premises import premises
from rule731.guarantees.clauses.prices import advancing, designation, keeping, limiting, pricing
from rule731.guarantees.clauses.queues import outpricing, queueing
from rule731.guarantees.clauses.trades import locking, staying, taking, unremoved, untaken

__all__ = [
    "admitting",
    "advancing",
    "defining",
    "designation",
    "explained",
    "keeping",
    "limiting",
    "locking",
    "outpricing",
    "premises",
    "pricing",
    "queueing",
    "removing",
    "staying",
    "taking",
    "unremoved",
    "untaken",
]
