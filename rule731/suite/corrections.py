"""Answers a sentence that is refused with the writer's own, corrected. A correction is shown, never run."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count

from rule731.protocol import Cancel, Order, Reduce, Replace, order_in
from rule731.suite import loose_order
from rule731.suite.loose_sentence import ORDER, PRICE, SHARES, Loose, read_loosely
from rule731.suite.scenario import Meaning, Rests
from rule731.suite.vocabulary import MAX_STEP_LENGTH, SentenceError, UnknownSentenceError, Vocabulary

_BLANKS = {SHARES: "100", PRICE: "$1.00", ORDER: "1", "SIDE": "buy", "NAME": "A", "NEW_SIZE": "1"}
_BLANK = re.compile(rf"(?<![\w$])(?:{'|'.join(map(re.escape, _BLANKS))})\b")
_TRADES = r"trad|execut|fill|match|tak|took|hit|lift|buys|sells|bought|sold|remov|cross|provid|print"
_NOT = r"no\b|not\b|nothing|never|neither|none\b|\w+n't|cannot"
# What follows such words, after a verb, says what does not happen instead, and can go.
_RATHER_THAN = r"(?<=ed)(?:,| and| but|, and|, but)? (?:not|rather than|instead of) \w+ed\b"
# Quantities and markings that a loose reading would take for something else.
_MISREAD = r"\d+ ?(?:cents?\b|¢|(?:round[ -]|odd[ -])?lots?\b)|\d+ \d+/\d|exempt"
_AWAY = r"away|(?:an)?other (?:market|exchange|venue)|protected|national best|nasdaq|cboe|arca|iex|bats"


class Advice(str):
    """What to do where no one sentence can stand for the writer's."""


_BOOK = Advice(
    'To check what rests, write "the book is:" above a table with a row for each order, headed '
    "| order | side | shares | working | display | priority |"
)
_IMPLIED = Advice("Delete the step: whatever no step names must not happen")
_TIMELESS = Advice("Delete the step: a scenario has no clock, only the order of its steps")
_UNSEEN = Advice('No step checks a quote or a fee; check an order, as in "Order 1 is displayed at $10.05"')


@dataclass(frozen=True)
class Setting:
    """Where a sentence stands."""

    kind: str
    """Gherkin's word for it: `Context` under Given, `Action` under When and `Outcome` under Then."""
    earlier: tuple[Meaning, ...] = ()

    @property
    def orders(self) -> dict[str, Order]:
        """Those sent so far, oldest first."""
        found = (one.order if isinstance(one, Rests) else order_in(one) for one in self.earlier)
        return {order.id: order for order in found if order}

    @property
    def subject(self) -> str:
        """The order that the last request was about."""
        asked = [one for one in self.earlier if isinstance(one, Order | Rests | Cancel | Reduce | Replace)]
        return ORDER if not asked else asked[-1].order.id if isinstance(asked[-1], Rests) else asked[-1].id

    @property
    def new_id(self) -> str:
        """An id for the next order."""
        return next(str(number) for number in count(len(self.orders) + 1) if str(number) not in self.orders)


def refusal(error: SentenceError, text: str, setting: Setting, vocabulary: Vocabulary) -> str:
    """The error's message, with what to write instead where that can be told."""
    if error.row is not None or len(text) > MAX_STEP_LENGTH:
        return str(error)
    loose = read_loosely(text)
    is_unknown = isinstance(error, UnknownSentenceError)
    lead = f'unknown sentence "{text}"' if is_unknown else str(error).partition(". Nearest")[0]
    is_order = loose.says(loose_order.SIDES) and setting.kind != "Outcome"
    if is_order and (kind := loose_order.not_covered(loose)):
        return f"{lead}. The filings do not cover {kind}; an order here has a limit price, and is Day or IOC"
    if not (is_unknown or is_order):
        return str(error)
    sentence = correction(loose, setting)
    if isinstance(sentence, Advice):
        return f"{lead}. {sentence}"
    if sentence is None or not _reads(sentence, vocabulary):
        return str(error)
    blanks = " and ".join(dict.fromkeys(_BLANK.findall(sentence)))
    steps = " And ".join(f'"{step}"' for step in sentence.split("\n"))
    return f"{lead}. Write: {steps}" + (f", filling in {blanks}" if blanks else "")


def correction(loose: Loose, setting: Setting) -> str | None:
    """The likeliest sentence of the vocabulary, or several with a line for each."""
    if loose.says(_MISREAD):
        return None
    if setting.kind == "Outcome":
        is_unseen = loose.says(r"[np]?bbo\b|[np]b[bo]\b|quot|best (?:bid|offer)|midpoint is|fee|rebate")
        return (_UNSEEN if is_unseen and not loose.ids else _outcome(loose, setting)) or _market(
            loose, setting
        )
    if (contrast := loose.position(_RATHER_THAN)) is not None and not loose.says(loose_order.SIDES):
        loose = replace(loose, words=loose.words[:contrast])
    if (market := _market(loose, setting)) or loose_order.denies_something(loose):
        is_about_no_request = loose.says(_NOT) and not loose.says(loose_order.SIDES)
        return market or (_IMPLIED if is_about_no_request and not (loose.sizes or loose.prices) else None)
    return _request(loose, setting) or _outcome(loose, setting)


def _reads(sentence: str, vocabulary: Vocabulary) -> bool:
    steps = _BLANK.sub(lambda blank: _BLANKS[blank[0]], sentence).split("\n")
    try:
        return all(map(vocabulary.read, steps))
    except SentenceError:
        return False


def _market(loose: Loose, setting: Setting) -> str | None:
    if loose.says(r"short[ -]sale (?:period|restrict|circuit|price test)|ssr\b|rule 201|reg sho"):
        ends = loose.says(r"end|lift|over\b|off\b|expir|no longer|stop|not\b")
        return "the Short Sale Period ends" if ends else "a Short Sale Period begins"
    if loose.says(r"bands?\b|luld|limit[ -]up"):
        lower, upper = _ascending(loose.prices) if len(loose.prices) > 1 else _sided(loose, "upper|up\\b")
        return f"the Price Bands are {lower or PRICE} and {upper or PRICE}"
    if loose.says(r"round[ -]lot") and not loose.says(loose_order.SIDES):
        return f"a round lot is {loose.size()} shares"
    if loose.says(r"auction|pre-? ?open|halt|opens|not (?:yet )?open") and not loose.sizes:
        return (
            f"the Auction is held at {loose.price()}"
            if _is_held(loose)
            else "orders are gathering for an Auction"
        )
    if loose.says(rf"{_AWAY}|rout(?:e|ed)\b") and loose.says(
        r"fill|execut|return|answer|back\b|unfilled|reject"
    ):
        filled = (
            "0"
            if loose.says(rf"unfilled|unexecuted|reject|{_NOT}") and len(loose.sizes) < 2
            else loose.size()
        )
        order = next(iter(loose.ids), setting.subject)
        return f"the Away Market answers the route of Order {order} with {filled} shares filled"
    quote = rf"{_AWAY}|[np]?bbo\b|[np]b[bo]\b|quot|market (?:is|moves|becomes)|best (?:bid|offer)|spread"
    if loose.says(quote) and not loose.ids and not loose.says(r"order\b|to buy|to sell"):
        offer_first = (loose.position("offer|ask") or 1e9) < (loose.position("bid") or 0)
        two = (loose.prices * (2 if loose.says("lock") else 1))[:2][:: -1 if offer_first else 1]
        bid, ask = two if len(two) > 1 else _sided(loose, r"offer|ask|[np]bo\b")
        sizes = f" for {loose.size()} x {loose.size(-1)} shares" if loose.sizes else ""
        return (
            f"the Away Market quotes {bid or _absent(loose, 'bid')} x {ask or _absent(loose, 'offer')}{sizes}"
        )
    return _TIMELESS if loose.says(r"\w*seconds?\b|minutes?\b|o'clock|end of (?:the )?day") else None


def _is_held(loose: Loose) -> bool:
    return bool(loose.prices) or loose.says(r"held|runs|occurs|happens|takes place|uncross|opens")


def _ascending(prices: Iterable[str]) -> list[str]:
    return sorted(prices, key=lambda price: float(re.sub(r"[$,]", "", price)))[:2]


def _sided(loose: Loose, upper: str) -> tuple[str | None, str | None]:
    """A lone price, as the lower or the upper of a pair."""
    price = next(iter(loose.prices), None)
    affirmed = re.sub(r"\b(?:no|without)(?: an?| away| protected| best)* \w+", "", loose.words)
    return (None, price) if re.search(rf"\b(?:{upper})", affirmed) else (price, None)


def _absent(loose: Loose, side: str) -> str:
    is_about_it = bool(loose.prices) or loose.says(side) or not loose.says("bid|offer")
    return f"no {side}" if is_about_it and loose.says(rf"{_NOT}|only|one-sided|withdraw|disappear") else PRICE


def _request(loose: Loose, setting: Setting) -> str | None:
    named = next(iter(loose.ids), None)
    is_new = (
        named not in setting.orders and loose.says(loose_order.SIDES) and bool(loose.prices or loose.sizes)
    )
    if loose.says(r"replac|amend|modif|repric|chang") and loose.prices and (len(loose.ids) > 1 or not is_new):
        old = next((one for one in loose.ids if one in setting.orders), named or setting.subject)
        new = next((one for one in loose.ids if one != old), setting.new_id)
        return f"Order {new} replaces Order {old} as {loose_order.describe(loose, setting.orders.get(old))}"
    if is_new or (loose.says(loose_order.SIDES) and loose.prices):
        verb = "rests" if setting.kind == "Context" else "arrives"
        return f"Order {named or setting.new_id} {verb} as {loose_order.describe(loose)}"
    order = named or setting.subject
    if loose.says(r"reduc|decreas|lower|amend|modif|chang|cut") or (loose.says("cancel") and loose.sizes):
        left = re.search(r"\bto (\d[\d,]*)", loose.words)
        return f"a request arrives to reduce Order {order} to {left[1] if left else 'NEW_SIZE'} shares"
    if loose.says(r"cancel|cxl|withdraw|pull|delet|remov"):
        return "\n".join(f"a request arrives to cancel Order {one}" for one in loose.ids or [order])
    return None


def _outcome(loose: Loose, setting: Setting) -> str | None:
    order = next(iter(loose.ids), setting.subject)
    if loose.says(r"book") and (loose.says(r"empty|clear") or (loose.says(_NOT) and not loose.ids)):
        return "the book is empty"
    if loose.says(r"(?:not|n't) (?:be )?reject") or (loose.says(r"accept|ack") and not loose.says(_NOT)):
        return f"Order {order} is accepted"
    if loose.says(r"reject|refus|accept|fails"):
        return f"Order {order} is rejected"
    if loose.says(_NOT) and loose.says(rf"{_TRADES}|happen|occur"):
        return "nothing trades"
    if loose.says(_NOT) and loose.says(r"rout|cancel"):
        return _IMPLIED
    if loose.says(r"cancel|cxl|expire|kill"):
        return f"{loose.size()} shares of Order {order} are cancelled"
    if loose.says(r"rout|sent (?:away|to)"):
        return f"{loose.size()} shares of Order {order} are routed"
    if loose.says(_TRADES) or (loose.says("gets|receives") and loose.sizes):
        return _trade(loose, setting)
    if (
        loose.prices
        and loose.says(r"display|show|work|(?:re)?pric|peg|rest|post|slid|mov|adjust|rank")
        and not (loose.sizes or loose.says(_NOT))
    ):
        verbs = {
            "works": loose.position("work"),
            "is displayed": loose.position(r"(?<!non-)(?<!not )(?:display|show)"),
        }
        said = sorted((place, verb) for verb, place in verbs.items() if place is not None) or [(0, "works")]
        return "\n".join(
            f"Order {order} {verb} at {loose.price(min(index, len(loose.prices) - 1))}"
            for index, (_, verb) in enumerate(said)
        )
    return (
        _BOOK
        if loose.says(
            r"book|rest|remain|left|leaves|priorit|rank|ahead|behind|display|show|replenish|open|wait"
        )
        else None
    )


def _trade(loose: Loose, setting: Setting) -> str:
    """The order that arrived last is taken to be the one that takes."""
    orders, ids = setting.orders, list(loose.ids[:2])
    if len(ids) < 2 and setting.subject not in ids:
        ids.append(setting.subject)
    if len(ids) < 2:
        buys = ids[0] in orders and orders[ids[0]].side == "buy"
        others = [one.id for one in orders.values() if (one.side == "buy") != buys]
        ids.append(others[0] if len(others) == 1 else ORDER)
    if loose.says("auction"):
        buy, sell = sorted(ids, key=lambda one: one not in orders or orders[one].side != "buy")
        return f"Order {buy} buys {loose.size()} from Order {sell} in the Auction at {loose.price()}"
    says_who = len(loose.ids) > 1 and loose.says(r"takes?\b|took|remov|hits|lifts")
    taker, maker = ids if says_who else sorted(ids, key=lambda one: one != setting.subject)
    return f"Order {taker} takes {loose.size()} from Order {maker} at {loose.price()}"
