"""A FIX dialect: the tags that stand for each kind of order, and how reports are read."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations
from pathlib import Path
from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct, field

from rule731 import protocol
from rule731.engines.command import split_command
from rule731.engines.fix.tags import ORDER_TAGS, SESSION_TAGS, Tags, check_tags
from rule731.errors import FileError, Problem, UsageError, nearest
from rule731.suite.yaml_file import YamlFile, read_yaml

FORMAT_VERSION = 1
DEFAULT_PROFILE = Path(__file__).with_name("nyse_pillar.yaml")
BUNDLED_PROFILES = {
    "nyse": DEFAULT_PROFILE,
    "fix42": DEFAULT_PROFILE.with_name("plain_fix42.yaml"),
    "fix44": DEFAULT_PROFILE.with_name("plain_fix44.yaml"),
}

TYPES: tuple[str, ...] = get_args(protocol.OrderType)
ORDER_FEATURES = tuple(name for name in protocol.FEATURES if name not in protocol.OPTIONAL_OPS)

ExecType = Literal[
    "new", "fill", "cancelled", "replaced", "restated", "rejected", "billable_cancel", "passed_over"
]
Liquidity = Literal["adds", "removes", "auction", "away"]
TagNumber = Annotated[int, Meta(gt=0)]
Value = Annotated[str, Meta(pattern=r"\A[^\x00-\x1f\x7f]+\Z")]
Codes = list[Value]

_NEEDED_IN_MESSAGE = {
    "reset": (),
    "away_quote": ("bid", "ask", "bid_size", "ask_size"),
    "bands": ("lower", "upper"),
    "short_sale_period": ("active",),
    "pre_open": (),
    "auction": ("price",),
}


class SideChannel(Struct, frozen=True, forbid_unknown_fields=True):
    """How to do what order entry cannot: a command, or a FIX message for each op."""

    command: str | None = None
    messages: dict[str, Tags] = {}

    @property
    def sets_round_lot(self) -> bool:
        """Whether its reset can tell the engine the size of a round lot."""
        return self.command is not None or "$round_lot" in self.messages.get("reset", {}).values()


class Reports(Struct, frozen=True, forbid_unknown_fields=True):
    """How Execution Reports are read."""

    exec_types: dict[ExecType, Codes]
    deal_tag: TagNumber | None
    liquidity_tag: TagNumber | None
    liquidity: dict[Liquidity, Codes] = {}


class SessionRules(Struct, frozen=True, forbid_unknown_fields=True):
    """What the gateway asks of a session."""

    version: Literal["FIX.4.2", "FIX.4.4"] = "FIX.4.2"
    requires: list[Literal["mpid", "username", "password_env"]] = []
    resets_numbers: bool = True
    longest_heartbeat: Annotated[int, Meta(gt=0)] = 3600
    lock_out: Annotated[int, Meta(ge=20)] | None = None
    """So many Logons, or so many session Rejects, in a day lock the session out."""


class SelfTradeTags(Struct, frozen=True, forbid_unknown_fields=True):
    """How an order asks for self-trade prevention."""

    tag: TagNumber
    instructions: dict[protocol.SelfTrade, Value]
    participant_tag: TagNumber
    disabled: Value | None = None


class Profile(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The content of a profile. The default one explains each key; one left out is as in plain FIX."""

    format_version: int
    session: SessionRules = SessionRules()
    logon: Tags = {}
    order: Tags = {}
    buy: Tags
    sell: Tags
    cancel: Tags = {}
    cancel_has_quantity: bool = True
    closed_ids_are_free: bool = False
    limits: dict[TagNumber, list[Decimal]] = {}
    features: dict[str, Tags]
    replace: bool = False
    self_trade: SelfTradeTags | None = None
    multiple_value_tags: list[str] = []
    exceptions: list[Annotated[list[str], Meta(min_length=1)]] = field(name="except", default_factory=list)
    reports: Reports
    side_channel: SideChannel | None = None

    def clashes(self) -> list[tuple[str, str]]:
        """Pairs of features that cannot go on one order, since they need different values in one tag."""
        return [
            (one, other)
            for (one, ours), (other, theirs) in combinations(self.features.items(), 2)
            if not (one in TYPES and other in TYPES)
            and any(theirs.get(tag, ours[tag]) != ours[tag] for tag in ours.keys() - self.multiple_value_tags)
        ]

    def tags_for(self, order: protocol.Order) -> Tags:
        """The tags that say what kind of order this is. Its features must not clash."""
        values: dict[str, list[str]] = {}
        for name, tags in self.features.items():
            for tag, value in tags.items() if name in order.features else ():
                values.setdefault(tag, []).append(value)
        joined = {tag: " ".join(dict.fromkeys(parts)) for tag, parts in values.items()}
        return self.order | (self.buy if order.side == "buy" else self.sell) | joined


def find_profile(name: str, folder: Path = Path()) -> Path:
    """A file in the folder, or else the bundled profile of that name."""
    path = folder / name
    return path if path.is_file() else BUNDLED_PROFILES.get(name, path)


def read_profile(path: Path) -> Profile:
    """Loads and checks a profile."""
    file = read_yaml(path, str(path))
    require_version(file)
    profile = file.validated(Profile)
    if problems := [*_problems(file, profile)] or [*_ambiguities(file, profile)]:
        raise FileError(*problems)
    return profile


def require_version(file: YamlFile) -> None:
    """Checked first, as a later format may have keys that this one does not know."""
    if not isinstance(file.content, dict) or file.content.get("format_version") != str(FORMAT_VERSION):
        message = f"needs `format_version: {FORMAT_VERSION}`, the format that this version of rule731 reads"
        raise FileError(file.problem("$.format_version", message))


def check_side_channel(file: YamlFile, channel: SideChannel | None) -> Iterator[Problem]:
    """What is wrong with a `side_channel`, in a profile or a session file."""
    if channel is None:
        return
    if (channel.command is None) == (not channel.messages):
        yield file.problem("$.side_channel", "a side channel has either `command` or `messages`")
    elif channel.command is not None:
        try:
            split_command(channel.command)
        except UsageError as error:
            yield file.problem("$.side_channel.command", str(error))
    elif "reset" not in channel.messages:
        message = "needs a `reset` message, or what one scenario sets would spoil the next"
        yield file.problem("$.side_channel.messages", message)
    for op, tags in channel.messages.items():
        at = f"$.side_channel.messages.{op}"
        if op not in _NEEDED_IN_MESSAGE:
            yield file.problem(at, f"no FIX message can stand for `{op}`. {nearest(op, _NEEDED_IN_MESSAGE)}")
            continue
        needed = _NEEDED_IN_MESSAGE[op]
        allowed = ("symbol", "id", "time", *(("rulebook", "round_lot") if op == "reset" else needed))
        yield from check_tags(file, at, tags, SESSION_TAGS - {35}, allowed)
        if "35" not in tags:
            yield file.problem(at, "needs its message type, tag 35")
        yield from (file.problem(at, f"needs ${name}") for name in needed if f"${name}" not in tags.values())


def _problems(file: YamlFile, profile: Profile) -> Iterator[Problem]:
    yield from check_tags(file, "$.logon", profile.logon, SESSION_TAGS | {108, 141}, ("username", "password"))
    for name in ("order", "buy", "sell", "cancel"):
        yield from check_tags(file, f"$.{name}", getattr(profile, name), ORDER_TAGS)
    if "54" not in profile.buy or profile.sell.get("54") in (None, profile.buy["54"]):
        yield file.problem("$.buy", "`buy` and `sell` each need their own value of tag 54")
    if "limit" not in profile.features:
        yield file.problem("$.features", "needs `limit`")
    for name, tags in profile.features.items():
        at = f"$.features.{name}"
        if name not in ORDER_FEATURES:
            yield file.problem(at, f"`{name}` is no feature of an order. {nearest(name, ORDER_FEATURES)}")
        yield from check_tags(file, at, tags, ORDER_TAGS, ["display_quantity"] if name == "reserve" else [])
        if name == "reserve" and "$display_quantity" not in tags.values():
            yield file.problem(at, "needs $display_quantity")
    for index, names in enumerate(profile.exceptions):
        for name in set(names).difference(protocol.ALL_FEATURES):
            hint = nearest(name, protocol.ALL_FEATURES)
            yield file.problem(f"$.except[{index}]", f"`{name}` is no feature. {hint}")
    for key in ("exec_types", "liquidity"):
        codes = [code for group in getattr(profile.reports, key).values() for code in group]
        for code in {code for code in codes if codes.count(code) > 1}:
            yield file.problem(f"$.reports.{key}", f"gives `{code}` two meanings")
    if profile.reports.liquidity_tag and not {"adds", "removes"} <= profile.reports.liquidity.keys():
        yield file.problem("$.reports.liquidity_tag", "needs `liquidity` to list `adds` and `removes`")
    if not all(limit.is_finite() for limits in profile.limits.values() for limit in limits):
        yield file.problem("$.limits", "a limit must be a number")
    if prevention := profile.self_trade:
        if len({*prevention.instructions.values(), prevention.disabled}) <= len(get_args(protocol.SelfTrade)):
            yield file.problem("$.self_trade", "each of the four instructions needs a value of its own")
        for tag in ORDER_TAGS & {prevention.tag, prevention.participant_tag}:
            yield file.problem("$.self_trade", f"tag {tag} is filled in by rule731, and cannot be set here")
    yield from check_side_channel(file, profile.side_channel)


def _ambiguities(file: YamlFile, profile: Profile) -> Iterator[Problem]:
    """Two orders that look the same on the wire would fail an engine for what it was never told."""
    types = {name: profile.order | tags for name, tags in profile.features.items() if name in TYPES}
    for one, other in combinations(types, 2):
        if types[one] == types[other]:
            yield file.problem(f"$.features.{other}", f"`{other}` has the same tags as `{one}`")
    for name, tags in profile.features.items():
        others = [profile.order, profile.buy, profile.sell]
        others += [theirs for other, theirs in profile.features.items() if other != name]
        if name not in TYPES and all(any(pair in other.items() for other in others) for pair in tags.items()):
            yield file.problem(f"$.features.{name}", f"`{name}` needs a tag value that nothing else has")
