"""Our requests as the bodies of FIX messages."""

from rule731 import protocol
from rule731.engines.fix.orders import FixOrder
from rule731.engines.fix.settings import Settings
from rule731.engines.fix.tags import Fields, filled, text_of, timestamp

NEW_ORDER, CANCEL, REPLACE = "D", "F", "G"


def new_order(settings: Settings, request: protocol.Order, order: FixOrder) -> Fields:
    """A New Order Single."""
    tags = settings.profile.tags_for(request) | settings.file.order
    fields = {11: order.first_id, 55: order.symbol, 38: str(request.quantity), 44: text_of(request.price)}
    return fields | {60: timestamp()} | filled(tags, {"display_quantity": request.display_quantity})


def cancel(settings: Settings, order: FixOrder, cl_ord_id: str) -> Fields:
    """An Order Cancel Request."""
    side = settings.profile.tags_for(order.request)["54"]
    fields = {11: cl_ord_id, 41: order.current_id, 55: order.symbol, 54: side, 38: str(order.quantity)}
    return fields | {60: timestamp()} | filled(settings.profile.cancel, {})


def reduction(settings: Settings, order: FixOrder, cl_ord_id: str, resting: int) -> Fields:
    """A Cancel/Replace that changes only OrderQty, which counts filled and routed shares too."""
    quantity = order.filled + sum(order.routes) + resting
    return new_order(settings, order.request, order) | {
        11: cl_ord_id,
        41: order.current_id,
        38: str(quantity),
    }
