"""The named differences between rulebooks. The matching code asks about these, never about an id."""

from collections.abc import Collection
from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Provisions:
    """What a rulebook provides beyond NYSE's rule as it stood before 2022."""

    designation_to_cancel: bool
    non_displayed_alo: bool
    odd_lot_alo: bool
    non_display_remove: bool
    remove_against_any_alo: bool
    mpl_alo_remove: bool
    proactive: bool
    mpl_at_limit: bool
    no_midpoint: bool
    alo_reserve: bool
    odd_lot_mpl_ioc: bool
    mpl_alo_one_mpv: bool
    mixed_lot_display: bool = False


def provisions_named(names: Collection[str]) -> Provisions:
    """The provisions with these names. A draft rulebook may name others, which have no effect here."""
    return Provisions(**{field.name: field.name.replace("_", "-") in names for field in fields(Provisions)})


_AFTER_2022 = {
    "designation-to-cancel",
    "non-displayed-alo",
    "odd-lot-alo",
    "non-display-remove",
    "remove-against-any-alo",
    "proactive",
    "mpl-at-limit",
}
_AFTER_2023 = _AFTER_2022 | {"alo-reserve", "odd-lot-mpl-ioc"}

RULEBOOKS: dict[str, set[str]] = {
    "nyse-pre-2022-25": set(),
    "nyse-2022-25": _AFTER_2022,
    "nyse-2023-40": _AFTER_2023,
    "nyse-2024-41": _AFTER_2023 | {"mpl-alo-one-mpv"},
    "national-pre-2022-09": {"non-display-remove", "mpl-alo-remove", "proactive", "no-midpoint"},
    "national-2022-09": _AFTER_2022,
}
