"""Faults that show only after something earlier has left its mark."""

from .. import wire
from ..model import BUY, SELL
from .base import Fault, script, swapped


class ReturnSkipsBands(Fault):
    """Shares back from a route are not held to the bands: 7.11(a)(5)."""

    witness = script("quote 9 10; buy 100 10.50; quote 9 11; bands 9 10.20; back 1 0")

    def take_back(self, order, quantity, route):
        with swapped(self, band={BUY: None, SELL: None}):
            super().take_back(order, quantity, route)


class ReturnSkipsPriceTest(Fault):
    """A short sale back from a route escapes a Period begun meanwhile: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; short 100 10; period on; back 1 0")

    def take_back(self, order, quantity, route):
        with swapped(self, short_sale_period=False):
            super().take_back(order, quantity, route)


class FillClearsProactive(Fault):
    """A partial fill clears the Proactive modifier: 7.31(i)(1)."""

    witness = script("buy 300 10 proactive; sell 100 10; quote 9 10")

    def fill(self, order, part, part_takes=False):
        super().fill(order, part, part_takes)
        part.order.modifiers -= {"proactive"}


class RemoveWorksOnce(Fault):
    """Non-Display Remove is cleared once it has acted: 7.31(d)(2)(B)."""

    witness = script("sell 300 10 non_displayed non_display_remove; buy 100 10 non_routable alo times=2")

    def fill(self, order, part, part_takes=False):
        super().fill(order, part, part_takes)
        if part_takes:
            part.order.modifiers -= {"non_display_remove"}


class ReduceClearsRemove(Fault):
    """A reduction clears Non-Display Remove: 7.31(d)(2)(B)."""

    witness = script(
        "sell 300 10 non_displayed non_display_remove",
        "reduce 1 200; buy 100 10 non_routable alo",
    )

    def reduce(self, order, quantity):
        super().reduce(order, quantity)
        order.modifiers -= {"non_display_remove"}


class FollowsThreeTimes(Fault):
    """A Non-Routable Limit Order follows the Away quote only three times: 7.31(e)(1)(A)(ii)(b)."""

    witness = script(
        "quote 9 10; buy 100 11 non_routable; quote 9 10.01",
        "quote 9 10.02; quote 9 10.03; quote 9 10.04",
    )

    def move(self, part, prices):
        order = part.order
        if order.type == "non_routable" and part.display and order.side.beyond(prices.display, part.display):
            self.memory[part] = self.memory.get(part, 0) + 1
            if self.memory[part] > 3:
                return
        super().move(part, prices)


class StandingGroundIsFinal(Fault):
    """An order once worked at its display price never follows the quote again: 7.31(e)(1)(A)(ii)(b)."""

    witness = script("quote 9 10; buy 100 11 non_routable; quote 9 9.99; quote 9 10.05")

    def stands_ground(self, part):
        if super().stands_ground(part):
            self.memory[part] = True
        return part in self.memory


class HiddenLimitOverwritten(Fault):
    """A hidden order that is pulled back while resting loses its true limit: 7.31(d)(2)(A)."""

    witness = script("buy 100 10 non_displayed; quote 9 9.95; quote 9 10.05")

    def move(self, part, prices):
        super().move(part, prices)
        order = part.order
        if order.type == "non_displayed" and order.side.beyond(self.origins[part][0], part.working):
            order.limit = part.working


class VanishedAskLingers(Fault):
    """An Away offer that is withdrawn stays in force: protocol, away_quote."""

    witness = script("quote 9 10; quote 9 -; buy 100 10.05 non_routable")

    def on_away_quote(self, request):
        if request.get("ask", "") is None:
            request = {**request, "ask": wire.text(self.away[SELL])}
        super().on_away_quote(request)


class MplSleepsSecondTime(Fault):
    """An MPL Order that has had to wait twice never wakes: 7.31(d)(3)(B)."""

    witness = script(
        "quote 10 10.10; buy 100 11 mpl; quote 10 10",
        "quote 10 10.10; quote 10 10; quote 10 10.10",
    )

    def move(self, part, prices):
        if self.memory.get(part, 0) < 2:
            self.memory[part] = self.memory.get(part, 0) + (prices.working is None)
            super().move(part, prices)


class LaterBandsSkipResting(Fault):
    """Only the first bands of the day are applied to resting orders: 7.11(a)(5)."""

    witness = script("bands 9 11; buy 100 10.50; bands 9 10.20")

    def on_bands(self, request):
        had_bands = any(self.band.values())
        super().on_bands(request)
        if had_bands:
            self.priced_under = self.conditions()


class SecondPeriodSkipsResting(Fault):
    """A second Short Sale Period does not reprice resting hidden short sales: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; period on; period off; short 100 10 non_displayed; period on")

    def on_short_sale_period(self, request):
        super().on_short_sale_period(request)
        if self.short_sale_period and self.memory:
            self.priced_under = self.conditions()
        if self.short_sale_period:
            self.memory["seen"] = True


class PermittedPriceFallsOnce(Fault):
    """A short sale follows only the first decline in the NBB: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; period on; short 100 9 non_displayed; quote 9.90 11; quote 9.80 11")

    def move(self, part, prices):
        order = part.order
        if (
            not order.mpl
            and self.permitted_price(order)
            and prices.working < part.working
            and self.memory.setdefault(part, self.wave) != self.wave
        ):
            return
        super().move(part, prices)


class PeriodKillsProactive(Fault):
    """A short sale entered in a Period stays without Proactive after it ends: 7.31(i)(1)."""

    witness = script("quote 9 11; period on; short 100 10 proactive; period off; quote 10 11")

    def enter(self, order, stay_home=False):
        if order.short and self.short_sale_period:
            order.modifiers -= {"proactive"}
        super().enter(order, stay_home)


class AuctionEndsPeriod(Fault):
    """An Auction switches the Short Sale Period off: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; period on; pre_open; auction 10.50; short 100 10 non_routable")

    def reopen(self):
        super().reopen()
        self.short_sale_period = False


class AloIgnoredAfterAuction(Fault):
    """An ALO Order left over from an Auction loses its designation for good: 7.31(e)(2)."""

    witness = script("sell 100 10.05; pre_open; buy 100 10.05 non_routable alo; auction 10.10")

    def reopen(self):
        for order in self.collected:
            order.alo = order.alo and order.hidden
        super().reopen()


class SecondAuctionOldPrice(Fault):
    """A second Auction is run at the price of the first: protocol, auction."""

    witness = script("pre_open; auction 10; pre_open; buy 100 11; sell 100 9; auction 10.50")

    def cross(self, price):
        super().cross(self.memory.setdefault("price", price))


class NoRefillAfterAuction(Fault):
    """A Reserve Order whose display traded in an Auction is not replenished: 7.31(d)(1)(A)."""

    witness = script("sell 500 10 show=100; pre_open; buy 100 10; auction 10")

    def needs_replenishing(self, order):
        return not self.reopening and super().needs_replenishing(order)
