"""The rule stated a second time: what every right engine does, whichever way the open readings go.

`ledger/` follows what an engine did, and carries every price and rank that a reading could give an order.
`rules/` has one function for each entry of `fixtures/guarantees.yaml`. The referee puts them together.

The ledger carries a span for the PBBO (whether odd lots add up), every price that an order had during a
request (the order of repricing and trading), its earliest and latest time, each set of child orders that a
Reserve Order may have, and a quote as both standing and gone after a route or a Day ISO.
"""

from rule731.guarantees.referee import Referee
from rule731.guarantees.sight import Sight
from rule731.guarantees.violation import Violation

__all__ = ["Referee", "Sight", "Violation"]
