"""Rules that bring an order about by a longer road, and leave the market just as the scenario has it."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations.moments import Moment
from rule731.variations.script import Script, Turn, rests
from rule731.variations.setting import Setting, kind_of, kinds
from rule731.variations.terms import is_alo, is_displayed, moved, mpv, other_side, reaches, sign

_SURE_TO_TRADE_IN_AN_AUCTION = kinds("limit", "non_routable+alo")


def reduced_to_its_size(script: Script, setting: Setting) -> Script | None:
    """An order that comes to rest is entered larger, and reduced at once, in one step or several."""
    if not setting.offers(["reduce"]):
        return None
    for index, order in setting.subjects(script):
        if not can_rest_larger(script, index, order):
            continue
        left = script.moments[index + 1].orders[order.id].quantity
        # Where an ALO Order had to be a round lot, no filing says that it could be reduced below one.
        if is_alo(order) and left < script.round_lot and not setting.has("odd-lot-alo"):
            continue
        cuts = [setting.some_shares(script.round_lot) for _ in range(setting.how_often())]
        turns = [script.turns[index].with_order(replace(order, quantity=order.quantity + sum(cuts)))]
        for done, cut in enumerate(cuts, 1):
            turns.append(Turn(p.Reduce(order.id, left + sum(cuts[done:])), (p.Cancelled(order.id, cut),)))
        words = f"with Order {{}} entered larger and reduced {times(len(cuts))}"
        return script.but(script.spliced(index, turns, 1), words, order.id)
    return None


def filled_to_its_size(script: Script, setting: Setting) -> Script | None:
    """The best order of its side is entered larger, and others take the excess, a child order at a time."""
    for index, order in setting.subjects(script):
        before = script.moments[index]
        if (
            not script.turns[index].is_quiet
            or not can_rest_larger(script, index, order)
            or before.meets(order)
        ):
            continue
        price = _working_price(order, before, script.round_lot)
        if price is None or (order.display_quantity or 0) >= order.quantity:
            continue
        limit = price.quantize(mpv(price), ROUND_FLOOR if order.side == "buy" else ROUND_CEILING)
        ids, fills = script.new_ids(), []
        for _ in range(setting.how_many() if order.display_quantity else setting.how_often()):
            shares = order.display_quantity or setting.some_shares(script.round_lot)
            taker = p.Order(next(ids), other_side(order), shares, limit)
            fills.append(Turn(taker, (p.Accepted(taker.id), p.Trade(taker.id, order.id, price, shares))))
        if reaches(taker, before.away_offer(taker)) or before.meets(taker) or not before.is_unbound(taker):
            continue
        larger = replace(order, quantity=order.quantity + sum(fill.expected[1].quantity for fill in fills))
        words = f"with Order {{}} entered larger and partly filled {times(len(fills))}"
        return script.but(
            script.spliced(index, [script.turns[index].with_order(larger), *fills], 1), words, order.id
        )
    return None


def entered_by_replace(script: Script, setting: Setting) -> Script | None:
    """An order replaces an earlier one of its kind, which had another price and touched nothing."""
    if not setting.offers(["replace"]):
        return None
    for index, order in setting.subjects(script):
        before, turn = script.moments[index], script.turns[index]
        if (
            order.time_in_force == "ioc"
            or not before.is_calm
            or not setting.offers(order.features | {"replace"})
        ):
            continue
        # The price must change, since NYSE treats a change of size alone as a reduction.
        for ticks in (setting.dice.choice((-2, -1, 1)), -4, -12, -60):
            price = moved(order.price, sign(order) * ticks)
            extra = setting.dice.choice((0, 1, 4)) * script.round_lot
            old = replace(order, id=next(script.new_ids()), price=price, quantity=order.quantity + extra)
            if price and _leaves_no_trace(old, before):
                events = (p.Cancelled(old.id, old.quantity), *turn.expected)
                turns = [rests(old), Turn(p.Replace(old.id, order), events, turn.line)]
                return script.but(script.spliced(index, turns, 1), "with Order {} as a replacement", order.id)
    return None


def repriced_to_its_price(script: Script, setting: Setting) -> Script | None:
    """The only order on the book arrives under a lower Away quote, and follows that up to the scenario's."""
    for index, order in script.arrivals:
        before = script.moments[index]
        quote = before.quote
        follows = order.type in ("non_routable", "non_displayed", "mpl")
        if before.orders or not (follows and script.turns[index].is_quiet and before.away_offer(order)):
            continue
        if "cancel_if_repriced" in order.modifiers or before.bands or before.period or not before.is_calm:
            continue
        # A displayed or ALO order remembers an offer that has come down, so for it the offer only rises.
        lowest = -setting.dice.randrange(1, 12)
        highest = 0 if is_displayed(order) or (is_alo(order) and order.type != "mpl") else 6
        path = [setting.dice.randrange(lowest, highest) for _ in range(setting.how_often())]
        quotes = [_shifted(quote, sign(order) * ticks) for ticks in (path if highest else sorted(set(path)))]
        if all(quotes):
            first, *later = (Turn(earlier) for earlier in quotes if earlier)
            turns = [first, script.turns[index], *later, Turn(quote)]
            words = f"with Order {{}} entered before the Away quote moved {times(len(quotes))}"
            return script.but(script.spliced(index, turns, 1), words, order.id)
    return None


def entered_before_an_auction(script: Script, setting: Setting) -> Script | None:
    """The first order gathers for an Auction, which leaves it whole or fills an excess."""
    if not (script.arrivals and setting.holds_auctions):
        return None
    index, order = script.arrivals[0]
    before, turn = script.moments[index], script.turns[index]
    if before.orders or before.bands or before.period or not (before.is_calm and turn.is_quiet):
        return None
    away_bid = before.away_bid(order)
    is_inside = before.is_clear(order) and (away_bid is None or reaches(order, away_bid))
    if order.type in ("iso", "primary_pegged") or not (is_inside or order.type == "mpl"):
        return None
    if kind_of(order) not in _SURE_TO_TRADE_IN_AN_AUCTION or setting.chance(0.3):
        turns = [Turn(p.PreOpen()), turn, Turn(p.Auction(order.price))]
        return script.but(
            script.spliced(index, turns, 1), "with Order {} entered before an Auction", order.id
        )
    contra = p.Order(
        next(script.new_ids()), other_side(order), setting.some_shares(script.round_lot), order.price
    )
    buy, sell = (order, contra) if order.side == "buy" else (contra, order)
    cross = Turn(p.Auction(order.price), (p.AuctionTrade(buy.id, sell.id, order.price, contra.quantity),))
    larger = turn.with_order(replace(order, quantity=order.quantity + contra.quantity))
    turns = [Turn(p.PreOpen()), *setting.shuffled([larger, rests(contra)]), cross]
    return script.but(script.spliced(index, turns, 1), "with Order {} partly filled in an Auction", order.id)


def can_rest_larger(script: Script, index: int, order: p.Order) -> bool:
    """Whether the order comes to rest, and neither more shares nor a later time just then could show."""
    after = script.moments[index + 1]
    if order.id not in after.orders or not after.is_calm:
        return False
    # What its arrival set off may have moved its fellows, who would then be ahead of it or not.
    if not script.turns[index].is_quiet and after.fellows(order):
        return False
    if not is_displayed(order):
        return True
    is_followed = any(after.is_pegged_to_quote(o) for o in after.orders.values() if o.id != order.id)
    is_odd_lot = after.orders[order.id].quantity < script.round_lot
    return not (is_followed or is_odd_lot) if after.meets(order) else not (is_followed and is_odd_lot)


def times(count: int) -> str:
    """For example "twice"."""
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


def _working_price(order: p.Order, before: Moment, round_lot: int) -> Decimal | None:
    """Where a new order that meets no other works, if that is plain."""
    if not before.is_unbound(order):
        return None
    if order.type == "mpl":
        midpoint = before.midpoint(round_lot)
        return midpoint if reaches(order, midpoint) else None
    offer = before.away_offer(order)
    if not reaches(order, offer):
        return order.price
    return offer if order.type in ("non_routable", "non_displayed") and not order.display_quantity else None


def _leaves_no_trace(order: p.Order, before: Moment) -> bool:
    """Whether it could rest and go again without moving another order."""
    bid = before.away_bid(order)
    is_behind_the_quote = bid is not None and not reaches(order, bid)
    is_unseen = not is_displayed(order) or (
        before.is_still and (is_behind_the_quote or not before.has_followers())
    )
    return is_unseen and before.is_clear(order)


def _shifted(quote: p.AwayQuote, ticks: int) -> p.AwayQuote | None:
    bid, ask = (price and moved(price, ticks) for price in (quote.bid, quote.ask))
    return (
        replace(quote, bid=bid, ask=ask)
        if (bool(bid), bool(ask)) == (bool(quote.bid), bool(quote.ask))
        else None
    )
