"""The reference engine, taught the one provision that this draft adds."""

from collections.abc import Sequence

from reference_engine import ReferenceEngine
from rule731.protocol import Event, Order, Rejected, Reset


class DraftEngine(ReferenceEngine):
    """Behaves as the reference engine does under every rulebook that lacks the provision."""

    def reset(self, request: Reset) -> Sequence[Event]:
        """A draft's reset lists its provisions."""
        self.has_minimum = "mpl-alo-minimum" in (request.provisions or ())
        return super().reset(request)

    def order(self, request: Order) -> Sequence[Event]:
        """7.31(d)(3)(E)(v): an MPL-ALO Order is for 50 shares or more."""
        if self.has_minimum and {"mpl", "alo"} <= request.features and request.quantity < 50:
            self.exchange.notes.cite("mpl-alo.minimum")
            return [Rejected(request.id, "an MPL-ALO Order is for 50 shares or more")]
        return super().order(request)
