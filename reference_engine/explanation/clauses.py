"""The clauses, by id, that go with each kind of request, order and pricing."""

from reference_engine.explanation.notes import Pricing
from reference_engine.orders import Order

OF_REQUEST = {
    "cancel": ("cancel",),
    "replace": ("replace",),
    "reduce": ("reduce",),
    "route_result": ("route-result",),
}
OF_REMOVER = {
    "non_displayed": "non-displayed.remove",
    "mpl": "mpl.remove",
    "non_routable": "non-routable.remove",
}


def defining(order: Order) -> str:
    """The clause that defines the order's type."""
    if order.alo:
        return {"mpl": "mpl-alo", "iso": "day-iso-alo"}.get(order.type, "alo")
    if order.type == "iso":
        return "iso" if order.ioc else "day-iso"
    if order.display_quantity and order.type != "non_routable":
        return "reserve"
    return {"mpl": "mpl", "non_displayed": "non-displayed", "non_routable": "non-routable"}.get(
        order.type, "limit"
    )


def of_pricing(order: Order, how: Pricing, resting: bool) -> tuple[str, ...]:
    """The clauses that give a non-routable order its prices, or cancel it."""
    kind = defining(order)
    if how == "cancel":
        return ("non-routable.cancel" if kind == "non-routable" else kind,)
    if kind == "non-routable":
        return (f"non-routable.{'follow' if how == 'slide' and resting else how}",)
    if kind == "alo":
        case = {"locks-displayed": "alo.locks-displayed", "slide": "alo.locks-away"}.get(how, "alo.limit-cap")
        if not resting:
            return (case,)
        return ("alo.resting-hold",) if how == "hold" else ("alo.resting-advance", case)
    if kind == "day-iso-alo" and resting:
        return ("day-iso-alo.resting",)
    return ("day-iso-alo.locks-displayed",) if how == "locks-displayed" else (kind,)


def of_lock(order: Order, locked: Order) -> tuple[str, ...]:
    """The clauses under which an ALO rests against non-displayed interest without a trade."""
    if order.type == "mpl":
        return ("mpl-alo.resting",)
    clause = "day-iso-alo.locks-non-displayed" if order.type == "iso" else "alo.locks-non-displayed"
    return (clause, "alo.no-mpl-trigger") if locked.type == "mpl" else (clause,)
