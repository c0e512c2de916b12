"""Which orders the rulebook accepts."""

from .market import Market
from .model import Order, on_mpv

_TYPES_FOR = {
    "alo": ("non_routable", "non_displayed", "mpl", "iso"),
    "cancel_if_repriced": ("non_routable", "iso"),
    "non_display_remove": ("non_routable", "non_displayed", "mpl"),
    "proactive": ("limit", "inside_limit"),
    "no_midpoint": ("limit", "inside_limit", "primary_pegged", "non_routable", "non_displayed", "iso"),
}


class Admission(Market):
    """Each method gives the reason to reject an order, or None."""

    def objection(self, order: Order) -> str | None:
        if order.loose < 1:
            return "the size is below 1"
        if not on_mpv(order.limit):
            return "the price is off the MPV"
        if order.type == "primary_pegged" and self.away[order.side] is None:
            return "there is no quote to peg to"
        return (
            self.modifier_objection(order)
            or self.ioc_objection(order)
            or self.alo_objection(order)
            or self.reserve_objection(order)
        )

    def modifier_objection(self, order: Order) -> str | None:
        for modifier in sorted(order.modifiers):
            if modifier not in self.rules.modifiers:
                return f"this rulebook has no {modifier}"
            if order.type not in _TYPES_FOR[modifier]:
                return f"{modifier} does not go with {order.type}"
        if order.type == "iso" and "cancel_if_repriced" in order.modifiers and not order.alo:
            return "among ISOs only the Day ISO ALO can be designated to cancel"
        return None

    def ioc_objection(self, order: Order) -> str | None:
        if not order.ioc:
            return None
        if order.type in ("non_displayed", "primary_pegged") or order.display_quantity is not None:
            return "this type must be a Day order"
        if order.modifiers & {"alo", "non_display_remove", "proactive"}:
            return "this modifier needs a Day order"
        if order.mpl and self.midpoint() is None:
            return "there is no usable midpoint"
        if order.mpl and order.loose < self.round_lot and not self.rules.odd_lot_mpl_ioc:
            return "an MPL-IOC Order needs a round lot"
        return None

    def alo_objection(self, order: Order) -> str | None:
        if not order.alo:
            return None
        if "non_display_remove" in order.modifiers and not (order.mpl and self.rules.early_remove):
            return "ALO does not go with Non-Display Remove"
        if order.type == "non_displayed" and not self.rules.hidden_alo:
            return "this rulebook has no non-displayed ALO Order"
        if not order.mpl and order.loose < self.round_lot and not self.rules.odd_lot_alo:
            return "an ALO Order needs a round lot"
        return None

    def reserve_objection(self, order: Order) -> str | None:
        shown = order.display_quantity
        if shown is None:
            return None
        if order.hidden or order.type == "iso" or (order.alo and not self.rules.reserve_alo):
            return "this type cannot be a Reserve Order"
        if shown < 1 or shown % self.round_lot:
            return "the display quantity must be in round lots"
        if shown > order.loose:
            return "the display quantity exceeds the size"
        return None
