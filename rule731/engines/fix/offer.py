"""What can be asked of an engine through its gateway and side channel together."""

from rule731 import protocol
from rule731.engines.fix.settings import Settings


def identity_of(settings: Settings, side: protocol.Identity | None) -> protocol.Identity:
    """The reply to `hello`, given that of the side channel's command if there is one."""
    file, profile = settings.file, settings.profile
    # `reduce` is among these. In FIX a larger size is a valid replacement and a size of nothing may be a
    # cancel, so only a side channel can put a reduce that does not reduce.
    ops = set(side.features if side else settings.side_channel.messages).intersection(protocol.OPTIONAL_OPS)
    if not (side and "routes" in side.features and profile.reports.liquidity.get("away")):
        ops.discard("route_result")
    if not profile.reports.liquidity.get("auction"):
        ops.discard("auction")
    theirs = filter(set(protocol.FEATURES).issuperset, side.exceptions if side else ())
    exceptions = [*profile.clashes(), *profile.exceptions, *theirs]
    if not (settings.side_channel.sets_round_lot or file.round_lot_symbols):
        exceptions.append(("round_lot",))
    lacking = {names[0] for names in exceptions if len(names) == 1}
    offered = ops.union(profile.features) - lacking
    return protocol.Identity(
        name=file.engine_name or (side.name if side else f"{file.target_comp_id} over FIX 4.2"),
        version=file.engine_version or (side.version if side else "unknown"),
        features=tuple(name for name in protocol.FEATURES if name in offered),
        exceptions=tuple(dict.fromkeys(map(tuple, exceptions))),
    )
