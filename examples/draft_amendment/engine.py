"""The reference engine, taught the one provision that this draft adds."""

from collections.abc import Sequence

from reference_engine import ReferenceEngine
from rule731.protocol import Event, Order, Rejected, Reset


class DraftEngine(ReferenceEngine):
    """Behaves as the reference engine does under every rulebook that lacks the provision."""

    def reset(self, request: Reset) -> Sequence[Event]:
        """A draft's reset lists its provisions."""
        self.round_lot_mpl_alo = "round-lot-mpl-alo" in (request.provisions or ())
        return super().reset(request)

    def order(self, request: Order) -> Sequence[Event]:
        """7.31(d)(3)(E)(v): an MPL-ALO Order is for a round lot or more."""
        is_odd_lot = request.quantity < self.exchange.round_lot
        if self.round_lot_mpl_alo and {"mpl", "alo"} <= request.features and is_odd_lot:
            self.exchange.notes.cite("mpl-alo.round-lot")
            return [Rejected(request.id, "an MPL-ALO Order is for a round lot or more")]
        return super().order(request)
