"""What differs between the versions of the rule."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Rulebook:
    modifiers: frozenset[str]
    hidden_alo: bool = False
    odd_lot_alo: bool = False
    reserve_alo: bool = False
    odd_lot_mpl_ioc: bool = False
    mpl_works_at_limit: bool = False  # else it waits until the midpoint is within its limit and band
    mpl_alo_needs_full_mpv: bool = False
    early_remove: bool = False  # Non-Display Remove as National had it before 2022


_NYSE_2022 = Rulebook(
    frozenset({"alo", "cancel_if_repriced", "non_display_remove", "proactive"}),
    hidden_alo=True,
    odd_lot_alo=True,
    mpl_works_at_limit=True,
)
_NYSE_2023 = replace(_NYSE_2022, reserve_alo=True)

RULEBOOKS = {
    "nyse-pre-2022-25": Rulebook(frozenset({"alo"})),
    "nyse-2022-25": _NYSE_2022,
    "nyse-2023-40": _NYSE_2023,
    "nyse-2024-41": replace(_NYSE_2023, odd_lot_mpl_ioc=True, mpl_alo_needs_full_mpv=True),
    "national-pre-2022-09": Rulebook(
        frozenset({"alo", "non_display_remove", "proactive", "no_midpoint"}), early_remove=True
    ),
    "national-2022-09": _NYSE_2022,
}
LATEST = "nyse-2024-41"
