from reference_engine import Decisions, ReferenceEngine


class TwoMpvs(Decisions):
    def is_improved(self, exchange, order, working, price):
        if order.type == "mpl" and "mpl-alo-two-mpvs" in self.provisions:
            # The rule in force asks for one MPV below this.
            working = order.side.direction.one_mpv_below(working)
        return super().is_improved(exchange, order, working, price)


class DraftEngine(ReferenceEngine):
    decisions = TwoMpvs
