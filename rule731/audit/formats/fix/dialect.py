"""What a profile says a log's messages mean: an order's terms, a fill's part, a side channel's request."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

import msgspec

from rule731 import protocol as p
from rule731.audit.steps import AS_CHOSEN
from rule731.engines.fix.execution_report import Report
from rule731.engines.fix.order_tags import order_from
from rule731.engines.fix.profile import Liquidity, Profile
from rule731.engines.fix.tags import Fields
from rule731.engines.wire import read_request
from rule731.errors import EngineError

_SHARES = re.compile(r"([0-9]{1,18})(\.0*)?")
_PRICE = re.compile(r"-?([0-9]{1,15}(\.[0-9]{0,30})?|\.[0-9]{1,30})")
_BEYOND_THE_FILINGS = (99, 110, 211, 388, 389)
"""A stop price, a minimum quantity, a peg's offset, and discretion."""
_LAST_LIQUIDITY: dict[str, Liquidity] = {"1": "adds", "2": "removes", "3": "away", "4": "auction"}
"""LastLiquidityInd (851), which standard FIX defines."""


class Dialect:
    """A profile, read backwards."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        messages = profile.side_channel.messages if profile.side_channel else {}
        self.side_channel = {tags["35"]: (op, tags) for op, tags in messages.items()}
        self._buy = profile.buy["54"]
        tags = {int(tag) for tags in profile.features.values() for tag in tags}
        tags |= {profile.self_trade.tag} if profile.self_trade else set()
        self._kind_tags = (54, 59, *_BEYOND_THE_FILINGS, *tags)
        self._kind = lru_cache(maxsize=1024)(self._read_kind)

    def buys(self, fields: Fields) -> bool:
        """3 is Buy Minus."""
        return fields.get(54) in (self._buy, "3")

    def terms(self, fields: Fields, order_id: str) -> p.Order | None:
        """None for a kind of order that the filings do not cover, or whose terms the message leaves out."""
        kind = self._kind(tuple(map(fields.get, self._kind_tags)))
        shares, price = _SHARES.fullmatch(fields.get(38, "")), _PRICE.fullmatch(fields.get(44, ""))
        if not (kind and shares and price):
            return None
        participant = kind.self_trade and self._participant(fields, order_id)
        return msgspec.structs.replace(
            kind, id=order_id, quantity=int(shares[1]), price=Decimal(price[0]), participant=participant
        )

    def _read_kind(self, values: tuple[str | None, ...]) -> p.Order | None:
        fields = {tag: value for tag, value in zip(self._kind_tags, values, strict=True) if value is not None}
        order = order_from(self.profile, fields | {38: "1", 44: "1"}, "")
        if order is None or any(fields.get(tag, "").strip("0.") for tag in _BEYOND_THE_FILINGS):
            return None
        if order.display_quantity == 0:
            # Some gateways echo an absent MaxFloor as 0, and some mean by it a hidden order.
            return None
        if order.type == "limit" and "alo" in order.modifiers:
            # How tags combine is the profile's inference, which must not make a venue's order invalid.
            return msgspec.structs.replace(order, type="non_routable")
        return order

    def _participant(self, fields: Fields, order_id: str) -> str:
        """A report names the firm in 128 and 129. An order whose firm is not named is nobody else's."""
        assert self.profile.self_trade
        firm = fields.get(115) or fields.get(128) or (fields.get(49) if fields[35] != "8" else None)
        part = fields.get(self.profile.self_trade.participant_tag) or fields.get(129, "")
        return f"{firm}/{part}" if firm else f"the firm of {order_id}"

    def stand_in(self, fields: Fields, order_id: str, shares: int) -> p.Order:
        """For an order without terms, of which only the side and the size are used."""
        return p.Order(order_id, "buy" if self.buys(fields) else "sell", shares, Decimal(1))

    def liquidity(self, report: Report) -> Liquidity | None:
        """None if the fill does not say."""
        try:
            if self.profile.reports.liquidity_tag in report.fields:
                return report.liquidity()
        except EngineError:
            pass
        return _LAST_LIQUIDITY.get(report.fields.get(851, ""))

    def deal(self, fields: Fields) -> str | None:
        """The id that both sides of a trade share. 880 is TrdMatchID."""
        return fields.get(self.profile.reports.deal_tag or 880) or fields.get(880)

    def side_request(self, fields: Fields) -> p.Command:
        """Raises `UnreadableRequestError` if the message does not fit."""
        op, tags = self.side_channel[fields[35]]
        message: dict[str, Any] = {"op": op, "bid": None, "ask": None, "rulebook": AS_CHOSEN}
        for tag, name in tags.items():
            if name.startswith("$") and (text := fields.get(int(tag))) is not None:
                is_number = name.endswith(("_size", "_lot")) and text.isascii() and text.isdigit()
                message[name[1:]] = (
                    text == "Y" if name == "$active" else int(text[:18]) if is_number else text
                )
        request: Any = read_request(message)
        if hasattr(request, "check"):
            request.check()
        return request  # type: ignore[no-any-return]
