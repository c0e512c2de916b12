"""The fields of one Execution Report, checked as they are read."""

import re
from decimal import Decimal

from rule731.engines.fix.profile import ExecType, Liquidity, Reports
from rule731.engines.fix.tags import Fields
from rule731.errors import EngineError

EXECUTION_REPORT, CANCEL_REJECT = "8", "9"


class Report:
    """An Execution Report or an Order Cancel Reject."""

    def __init__(self, fields: Fields, dialect: Reports) -> None:
        self.fields = fields
        self._dialect = dialect

    def text(self, tag: int) -> str:
        """A field that must be there."""
        if tag not in self.fields:
            raise EngineError(f"a 35={self.fields[35]} message lacks tag {tag}")
        return self.fields[tag]

    def shares(self, tag: int) -> int:
        """A quantity. FIX may write 100 as 100.0."""
        if not (found := re.fullmatch(r"([0-9]{1,18})(\.0*)?", self.text(tag))):
            raise EngineError(f"tag {tag} of an Execution Report is no number of shares: {self.text(tag)}")
        return int(found[1])

    def price(self) -> Decimal:
        """LastPx."""
        if not re.fullmatch(r"-?([0-9]{1,15}(\.[0-9]{0,30})?|\.[0-9]{1,30})", self.text(31)):
            raise EngineError(f"tag 31 of an Execution Report is no price: {self.text(31)}")
        return Decimal(self.text(31))

    def kind(self) -> ExecType:
        """What it reports."""
        if self.fields[35] == CANCEL_REJECT:
            return "rejected"
        if self.fields.get(20) == "3":
            return "passed_over"
        if self.fields.get(20, "0") != "0":
            raise EngineError(f"the gateway withdrew or corrected an Execution Report (20={self.text(20)})")
        for kind, codes in self._dialect.exec_types.items():
            if self.text(150) in codes:
                return kind
        raise EngineError(f"the profile's `exec_types` does not list 150={self.text(150)}")

    def deal(self) -> str | None:
        """The id that both sides of a trade share, if the dialect has one."""
        return self.text(self._dialect.deal_tag) if self._dialect.deal_tag else None

    def liquidity(self, untold: Liquidity = "adds") -> Liquidity:
        """The part that the order played in a fill, or `untold` in a dialect that does not say."""
        tag = self._dialect.liquidity_tag
        if tag is None:
            return untold
        if tag not in self.fields:
            raise EngineError(
                f"a fill lacks tag {tag}. If none has it, set the profile's `liquidity_tag: null`"
            )
        matches = [
            (len(code), meaning)
            for meaning, codes in self._dialect.liquidity.items()
            for code in codes
            if self.text(tag).startswith(code)
        ]
        if not matches:
            raise EngineError(f"the profile's `liquidity` does not list {tag}={self.text(tag)}")
        return max(matches)[1]
