"""How much of what happened the referee is shown."""

from dataclasses import dataclass

from rule731.protocol import Identity


@dataclass(frozen=True)
class Sight:
    """An engine under test shows everything. A log may not, and what it hides is never held against it."""

    routes: bool = True
    """The engine reports routes. If not, nothing is asked of an order that would route."""
    whole_book: bool = True
    """Every resting order was seen to arrive."""
    priority: bool = True
    time_priority: bool = True
    quotes: bool = True
    """Away quotes, Price Bands and Short Sale Periods are known."""
    whole_replies: bool = True
    """Each request comes with all that it set off."""
    only_the_rule_rejects: bool = True
    """Nothing else, such as a risk check, turns a request down. Judging this means remembering every id."""

    @classmethod
    def of(cls, identity: Identity) -> "Sight":
        """The sight of an engine that speaks the protocol."""
        return cls(routes="route_result" in identity.features)
