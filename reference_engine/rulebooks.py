"""The named differences between rulebooks. The matching code asks about these, never about an id."""

from collections.abc import Collection
from dataclasses import dataclass, fields, replace


@dataclass(frozen=True)
class Provisions:
    """What a rulebook provides beyond NYSE's rule as it stood before 2022."""

    designation_to_cancel: bool = False
    non_displayed_alo: bool = False
    odd_lot_alo: bool = False
    non_display_remove: bool = False
    remove_against_any_alo: bool = False
    mpl_alo_remove: bool = False
    proactive: bool = False
    mpl_at_limit: bool = False
    no_midpoint: bool = False
    alo_reserve: bool = False
    odd_lot_mpl_ioc: bool = False
    mpl_alo_one_mpv: bool = False


def provisions_named(names: Collection[str]) -> Provisions:
    """A draft rulebook's provisions. One that this engine has never heard of has no effect."""
    return Provisions(**{field.name: field.name.replace("_", "-") in names for field in fields(Provisions)})


_AFTER_2022 = Provisions(
    designation_to_cancel=True,
    non_displayed_alo=True,
    odd_lot_alo=True,
    non_display_remove=True,
    remove_against_any_alo=True,
    proactive=True,
    mpl_at_limit=True,
)
_AFTER_2023 = replace(_AFTER_2022, alo_reserve=True, odd_lot_mpl_ioc=True)

RULEBOOKS = {
    "nyse-pre-2022-25": Provisions(),
    "nyse-2022-25": _AFTER_2022,
    "nyse-2023-40": _AFTER_2023,
    "nyse-2024-41": replace(_AFTER_2023, mpl_alo_one_mpv=True),
    "national-pre-2022-09": Provisions(
        non_display_remove=True, mpl_alo_remove=True, proactive=True, no_midpoint=True
    ),
    "national-2022-09": _AFTER_2022,
}
