"""The decisions in which rulebooks differ, as the guarantees ask them."""

from decimal import Decimal

from rule731.suite.catalogue import Rulebook


class Decisions:
    """Answers for one rulebook."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.provisions = rulebook.provisions

    def mpl_alo_may_take(self, improvement: Decimal, mpv: Decimal) -> bool:
        """7.31(d)(3)(E)(i): whether so much price improvement over its working price lets an MPL-ALO take."""
        return improvement >= mpv if "mpl-alo-one-mpv" in self.provisions else improvement > 0

    def may_display(self, display_quantity: int, round_lot: int) -> bool:
        """7.31(d)(1)(A): whether a Reserve Order may show this many shares."""
        if "mixed-lot-display" in self.provisions:
            return display_quantity >= round_lot
        return not display_quantity % round_lot


def decisions_for(rulebook: Rulebook) -> Decisions:
    """The decisions that hold under a rulebook."""
    return Decisions(rulebook)
