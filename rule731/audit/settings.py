"""What the user asked for."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal
from zoneinfo import ZoneInfo

from rule731.engines.fix.profile import Profile
from rule731.suite.catalogue import Catalogue

Format = Literal["jsonl", "fix", "lobster"]
DEFAULT_TOLERANCE = 1.0
"""Seconds, as in 17 CFR 242.611(b)(8)."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to read and judge the logs. The command's help explains each field."""

    catalogue: Catalogue
    rulebook: str | None = None
    format: Format | None = None
    profile: Profile | None = None
    quotes: Path | None = None
    quote_tolerance: float | None = None
    time_zone: ZoneInfo | None = None
    round_lot: int = 100
    own_orders: bool = False
    time_priority: bool = True
    other_rules: bool = True
    ignore_gaps: bool = False
    export: tuple[str, ...] = ()

    @property
    def tolerance(self) -> float:
        """A log's own quotes are what the engine saw, so by default only a quotes file gets any."""
        if self.quote_tolerance is not None:
            return self.quote_tolerance
        return DEFAULT_TOLERANCE if self.quotes else 0.0
