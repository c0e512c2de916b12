"""What a run learns of a gateway. It outlives each connection, since every error ends one."""

from dataclasses import dataclass, field
from pathlib import Path

from rule731.engines.fix.lock_out import Tally
from rule731.engines.fix.orders import FixOrder
from rule731.engines.fix.settings import Settings


@dataclass
class Memory:
    """One gateway, as this process knows it."""

    tally: Tally
    wants_reset_at_logon: bool = False
    wants_quantity_on_cancel: bool = False
    takes_cancels: bool = False
    takes_prevention_off: bool = False
    replace_counts_fills: bool = True
    """Whether a replacement's OrderQty includes what the old order traded, as standard FIX has it."""
    has: dict[str, bool] = field(default_factory=dict)
    """The optional features that it has been tried for."""
    out_of_range: set[str] = field(default_factory=set)
    leftovers: list[FixOrder] = field(default_factory=list)
    """Orders that may still rest, where there is no reset."""


_memories: dict[tuple[Path, str, int, str], Memory] = {}


def memory_of(settings: Settings) -> Memory:
    """The same for every connection to one session."""
    file = settings.file
    key = settings.path.resolve(), file.host, file.port, file.sender_comp_id
    if key not in _memories:
        _memories[key] = Memory(Tally(settings))
    return _memories[key]
