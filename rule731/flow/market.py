"""Makes one session's Away quotes, Price Bands, Short Sale Periods and Auctions."""

from random import Random

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.flow.character import Character
from rule731.flow.orders import OrderMaker


class MarketMaker:
    """A quote or a band may be aimed at a resting order: just short of its limit, at it, or through it."""

    def __init__(self, character: Character, prices: OrderMaker, random: Random) -> None:
        self._character, self._prices, self._random = character, prices, random
        self.quote = p.AwayQuote(None, None)
        self.bands: p.Bands | None = None
        self.short_sale_period = False

    def calm_quote(self, wider: int = 0) -> p.AwayQuote:
        """One that lies outside most of the orders."""
        far = self._character.levels + 1
        return self._quoted(-far - wider, far)

    def small_quote_at(self, order: p.Order) -> p.AwayQuote:
        """One round lot, which locks the order."""
        level, lot = self._prices.level_of(order.price), self._character.round_lot
        quote = self._quoted(level - 4, level) if order.side == "buy" else self._quoted(level, level + 4)
        self.quote = replace(quote, bid_size=lot, ask_size=lot)
        return self.quote

    def new_quote(self, aim: p.Order | None = None) -> p.AwayQuote:
        """In an unruly session it may be locked, crossed, one-sided, small, or the last one again."""
        character, random, prices = self._character, self._random, self._prices
        last, far = self.quote, character.levels + 1
        if aim:
            sign = 1 if aim.side == "buy" else -1
            facing = prices.level_of(aim.price) + sign * random.choice((1, 0, 0, 0, -1, -1, -2))
            quote = self._quoted(*sorted((facing, facing - sign * random.randint(1, min(2 * far, 8)))))
        else:
            prices.drift = max(-3, min(3, prices.drift + random.choice((-1, 0, 0, 0, 1))))
            nearest = max(far - 2, 1) if character.theme == "deep" else 1
            quote = self._quoted(-random.randint(nearest - 1, far), random.randint(nearest, far))
        if last.bid and last.ask and quote.bid and quote.ask and random.random() < 0.35:
            # Most real updates change one side.
            one_sided_moves = replace(quote, bid=last.bid), replace(quote, ask=last.ask)
            orderly = [q for q in one_sided_moves if q != last and q.bid and q.ask and q.bid < q.ask]
            quote = self.quote = random.choice(orderly or [quote])
        small = character.round_lot * random.choice((1, 1, 2))
        if "routes" in character.focus and random.random() < 0.6:
            self.quote = replace(quote, bid_size=small, ask_size=small)
        elif character.unruly_quotes and random.random() < 0.3:
            one_sided = replace(quote, bid=None), replace(quote, ask=None)
            out_of_order = replace(quote, bid=quote.ask), replace(quote, bid=quote.ask, ask=quote.bid)
            self.quote = random.choice(
                (*one_sided, *out_of_order, replace(quote, bid_size=small, ask_size=small), last)
            )
        return self.quote

    def new_bands(self, aim: p.Order | None = None) -> p.Bands:
        """They often tighten by a step, and often only one of them moves."""
        random, prices, far = self._random, self._prices, self._character.levels + 2
        lower, upper = -random.randint(0, far), random.randint(1, far)
        if self.bands and random.random() < 0.35:
            lower, upper = prices.level_of(self.bands.lower) + 1, prices.level_of(self.bands.upper) - 1
        elif aim and aim.side == "buy":
            upper = prices.level_of(aim.price) - random.randint(0, 2)
            lower = upper - 2 * far
        elif aim:
            lower = prices.level_of(aim.price) + random.randint(0, 2)
            upper = lower + 2 * far
        last, self.bands = self.bands, p.Bands(prices.price(min(lower, upper - 1)), prices.price(upper))
        if last and random.random() < 0.5:
            moves_upper = aim.side == "buy" if aim else random.random() < 0.5
            one_moved = (
                replace(self.bands, lower=last.lower)
                if moves_upper
                else replace(self.bands, upper=last.upper)
            )
            self.bands = one_moved if one_moved.lower < one_moved.upper else self.bands
        return self.bands

    def switch_period(self) -> p.ShortSalePeriod:
        """Sometimes it says again what already holds."""
        self.short_sale_period ^= self._random.random() < 0.85
        return p.ShortSalePeriod(self.short_sale_period)

    def auction(self) -> p.Auction:
        """At a price within the bands."""
        price = self._prices.price(self._random.randint(-1, 1))
        return p.Auction(min(max(price, self.bands.lower), self.bands.upper) if self.bands else price)

    def _quoted(self, bid: int, ask: int) -> p.AwayQuote:
        character = self._character
        size = max(1000, (20 + 3 * character.crowd) * character.round_lot * character.lots)
        self.quote = p.AwayQuote(
            self._prices.price(bid), self._prices.price(ask), *[min(size, 9_000_000)] * 2
        )
        return self.quote
