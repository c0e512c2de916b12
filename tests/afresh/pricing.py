"""The working and display prices that each kind of order is due. Nothing here changes the book."""

from decimal import Decimal

from .market import Market
from .model import Order, Part, Prices
from .rulebooks import Rulebook


class Pricing(Market):
    def start(self, rules: Rulebook, round_lot: int) -> None:
        super().start(rules, round_lot)
        self.stepped_back: dict[Order, None] = {}  # ALOs held off their limit by a displayed order

    def mpl_price(self, order: Order) -> Decimal | None:
        """7.31(d)(3). A usable midpoint is above the NBB, so a short sale needs no floor here."""
        midpoint = self.midpoint()
        if midpoint is None:
            return None
        side = order.side
        price = side.capped(side.capped(midpoint, order.limit), self.band_for(order))
        return price if price == midpoint or self.rules.mpl_works_at_limit else None

    def hidden_price(self, order: Order) -> Decimal:
        """7.31(d)(2)(A), for Non-Displayed Limit Orders and for reserve interest."""
        return order.side.capped(self.cap(order), self.protected(order.side.other))

    def reach(self, order: Order, sweeping: bool = False) -> Decimal | None:
        """The furthest price at which the order may take liquidity now."""
        if order.mpl:
            return self.mpl_price(order)
        return order.side.capped(self.cap(order), None if sweeping else self.away_against(order))

    def must_step_back(self, order: Order) -> bool:
        """Whether an ALO's limit locks a displayed order: 7.31(e)(2)(B)(i)."""
        return order.alo and self.displayed_at(order.side.other, order.limit)

    def entry_prices(self, order: Order, sweeping: bool = False) -> Prices:
        """The prices for shares that join the book now, other than as reserve interest."""
        if order.mpl:
            return Prices(self.mpl_price(order), None)
        if order.hidden and not order.alo:
            return Prices(self.hidden_price(order), None)
        side, cap = order.side, self.cap(order)
        away = None if sweeping or order.routable else self.away_against(order)
        working = display = side.capped(cap, away)
        if working == order.limit and self.must_step_back(order):
            working = display = side.behind(working)
        elif working == away:
            display = side.behind(away)
        return Prices(working, None if order.hidden else display)

    def resting_prices(self, part: Part) -> Prices:
        order = part.order
        if part.is_reserve:
            return Prices(self.hidden_price(order), None)
        due = self.entry_prices(order)
        if order.mpl or order.routable or (order.hidden and not order.alo):
            return due
        side, display = order.side, part.display
        if display is not None and side.beyond(display, self.cap(order)):
            return due
        if order.alo and self.alo_released(part):
            return due
        if display is not None and self.stands_ground(part):
            return Prices(display, display)
        if order.alo and part.working == order.limit == self.reach(order):
            # An order that came later and locked it is no reason to step back.
            return Prices(part.working, display) if due.working != order.limit else due
        return due

    def stands_ground(self, part: Part) -> bool:
        """Whether the Away Market has come to the display price: 7.31(e)(1)(A)(ii)(c) and (d)."""
        return part.order.side.reaches(part.display, self.away_against(part.order))

    def alo_released(self, part: Part) -> bool:
        """Whether something in a resting ALO's way has receded: 7.31(e)(2)(E)(i)."""
        order = part.order
        if part.display == order.limit and not part.swept:
            return False
        away, seen = self.away_against(order), part.away_seen
        if seen is not None and (away is None or order.side.beyond(away, seen)):
            return True
        return order in self.stepped_back and not self.must_step_back(order)

    def cannot_rest(self, order: Order, prices: Prices) -> bool:
        """Whether the order is cancelled instead of taking these prices."""
        if "cancel_if_repriced" in order.modifiers and prices.display not in (None, order.limit):
            return True
        return prices.working == 0 or prices.display == 0  # there is no price under $0.0001
