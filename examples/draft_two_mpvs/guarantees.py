"""An MPL-ALO Order may take, and must, for two MPVs of price improvement."""

from rule731.guarantees.decisions import Decisions


class TwoMpvs(Decisions):
    def mpl_alo_may_take(self, improvement, mpv):
        return improvement >= 2 * mpv
