"""What can be asked of an engine through its gateway and side channel together."""

from collections.abc import Collection

from rule731 import protocol
from rule731.engines.fix.order_entry import ID_OF_REDUCED_ORDER, SIZE_OF_REDUCTION, SIZE_OF_REPLACEMENT
from rule731.engines.fix.settings import Settings

_MAKE_RESTING_ORDERS_TRADE = {
    *("away_quote", "bands", "short_sale_period", "pre_open", "auction", "route_result"),
    *("mpl", "primary_pegged", "non_display_remove"),
}


def identity_of(
    settings: Settings, side: protocol.Identity | None, found: Collection[str] = ()
) -> protocol.Identity:
    """The reply to `hello`, given that of the side channel's command, and the gateway features found."""
    file, profile = settings.file, settings.profile
    ops = set(side.features if side else settings.side_channel.messages).intersection(protocol.OPTIONAL_OPS)
    if not (side and "routes" in side.features and profile.reports.liquidity.get("away")):
        ops.discard("route_result")
    if not profile.reports.liquidity.get("auction"):
        ops.discard("auction")
    theirs = filter(set(protocol.ALL_FEATURES).issuperset, side.exceptions if side else ())
    insisted = [[name] for name, offered in file.offers.items() if offered]
    exceptions = [*profile.clashes(), *(one for one in profile.exceptions if one not in insisted), *theirs]
    if not (settings.side_channel.sets_round_lot or file.round_lot_symbols):
        exceptions.append(("round_lot",))
    lacking = {names[0] for names in exceptions if len(names) == 1}
    lacking.update(name for name, offered in file.offers.items() if not offered)
    if profile.reports.liquidity_tag is None:
        lacking |= _MAKE_RESTING_ORDERS_TRADE
    # With shares routed, only a side channel can reduce an order.
    reduces = {"reduce"} - ops if "route_result" not in ops else set()
    offered = ops.union(profile.features, found, reduces, *insisted) - lacking
    checks = {
        SIZE_OF_REDUCTION: "reduce" in offered - ops,
        SIZE_OF_REPLACEMENT: "replace" in offered,
        ID_OF_REDUCED_ORDER: "reduce" in offered and profile.closed_ids_are_free,
    }
    version = profile.session.version.replace(".", " ", 1)
    return protocol.Identity(
        name=file.engine_name or (side.name if side else f"{file.target_comp_id} over {version}"),
        version=file.engine_version or (side.version if side else "unknown"),
        features=tuple(name for name in protocol.ALL_FEATURES if name in offered),
        exceptions=tuple(dict.fromkeys(map(tuple, exceptions))),
        checked_by_adapter=(*(side.checked_by_adapter if side else ()), *filter(checks.get, checks)),
    )
