"""The rule stated a second time: what every right engine does, whichever way the open readings go.

`ledger/` follows what an engine did, and carries every price and rank that a reading could give an order.
`rules/` has one function for each entry of `fixtures/guarantees.yaml`. The referee puts them together.
"""

from rule731.guarantees.referee import Referee
from rule731.guarantees.sight import Sight
from rule731.guarantees.violation import Violation

__all__ = ["Referee", "Sight", "Violation"]
