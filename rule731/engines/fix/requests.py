"""Our requests as the bodies of FIX messages."""

from rule731.engines.fix.memory import Memory
from rule731.engines.fix.orders import FixOrder
from rule731.engines.fix.settings import Settings
from rule731.engines.fix.tags import HEADER_TAGS, Fields, filled, text_of, timestamp

NEW_ORDER, CANCEL, REPLACE = "D", "F", "G"


class Bodies:
    """Writes messages in the profile's dialect, and as the gateway has shown that it wants them."""

    def __init__(self, settings: Settings, memory: Memory) -> None:
        self._profile, self._own_tags, self._memory = settings.profile, settings.file.order, memory

    def new_order(self, order: FixOrder) -> Fields:
        """A New Order Single."""
        request = order.request
        tags = self._profile.tags_for(request) | self._own_tags
        fields = {11: order.first_id, 55: order.symbol, 38: str(request.quantity), 44: text_of(request.price)}
        fields |= {60: timestamp()} | filled(tags, {"display_quantity": request.display_quantity})
        return fields | self._prevention(order)

    def cancel(self, order: FixOrder, cl_ord_id: str) -> Fields:
        """An Order Cancel Request, from the same participant as its order."""
        side = self._profile.tags_for(order.request)["54"]
        fields = {11: cl_ord_id, 41: order.current_id, 55: order.symbol, 54: side}
        if self._profile.cancel_has_quantity or self._memory.wants_quantity_on_cancel:
            # The order may be one that was rejected for its size.
            fields[38] = str(max(order.quantity, 1))
        fields |= {tag: value for tag, value in self._prevention(order).items() if tag in HEADER_TAGS}
        return fields | {60: timestamp()} | filled(self._profile.cancel, {})

    def reduction(self, order: FixOrder, cl_ord_id: str, resting: int) -> Fields:
        """A Cancel/Replace that changes only OrderQty, which counts filled and routed shares too."""
        quantity = order.filled + sum(order.routes) + resting
        return self.new_order(order) | {11: cl_ord_id, 41: order.current_id, 38: str(quantity)}

    def replacement(self, old: FixOrder, new: FixOrder) -> Fields:
        """A Cancel/Replace that leaves the new order all of its own size."""
        quantity = new.request.quantity + (old.filled if self._memory.replace_counts_fills else 0)
        return self.new_order(new) | {41: old.current_id, 38: str(quantity)}

    def _prevention(self, order: FixOrder) -> Fields:
        """An order with no instruction says so, or the session's default one would act."""
        if (tags := self._profile.self_trade) is None:
            return {}
        fields = {tags.participant_tag: order.participant} if order.participant else {}
        if order.request.self_trade:
            return fields | {tags.tag: tags.instructions[order.request.self_trade]}
        return fields | (
            {tags.tag: tags.disabled} if tags.disabled and self._memory.takes_prevention_off else {}
        )
