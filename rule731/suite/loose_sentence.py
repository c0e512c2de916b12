"""Picks the orders, prices and sizes out of a sentence that the vocabulary does not know."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

SHARES, PRICE, ORDER = "N", "$PRICE", "ID"
"""What a correction shows where the writer gave no value."""

_WORDS = (
    *("accepted", "arrives", "auction", "cancel", "cancelled", "designated", "displayed", "executes"),
    *("limit", "market", "midpoint", "nothing", "order", "pegged", "period", "quotes", "reduce", "rejected"),
    *("request", "reserve", "rests", "routable", "routed", "shares", "short", "showing", "takes", "trades"),
)
_ORDER_ID = r"(?:\b(?i:order|ord\.?) ?#?|#|\bO(?=\d))([A-Za-z]{0,2}\d[\w-]*|[A-Z]\b)(?![.,]\d| shares)"
_PRICE = (
    r"(?:\$|\busd) ?(\d[\d,]*(?:\.\d+)?(?<!,)|\.\d+)"
    r"|(?<![\w.])(\d[\d,]*\.\d+|\.\d+)"
    r"|(?:\bat|@) ?(\d+)\b(?![.,]\d| sh)"
)
_NUMBER = r"(?<![\w.$])(\d{1,3}(?:,\d{3})+|\d+k?)\b"
_SHOWN = r"(?:show\w*|display\w*|visible|peak)"
_DISPLAY = (
    rf"(?<!non-)(?<!non )\b{_SHOWN}(?: (?:quantity|qty|size|of|only|is))*:? {_NUMBER}"
    rf"|{_NUMBER}(?: shares)? (?:{_SHOWN}|on show)(?! \d| (?:quantity|qty|size))"
)


@dataclass(frozen=True)
class Loose:
    """A sentence in lower case with its slips mended, and the values in it in the order written."""

    words: str
    ids: tuple[str, ...]
    prices: tuple[str, ...]
    sizes: tuple[str, ...]
    display: str | None

    def says(self, pattern: str) -> bool:
        """Whether a word of the sentence starts with the pattern."""
        return self.position(pattern) is not None

    def position(self, pattern: str) -> int | None:
        """Where the first such word is."""
        found = re.search(rf"\b(?:{pattern})", self.words)
        return found.start() if found else None

    def price(self, index: int = 0) -> str:
        """One of its prices, or a blank to fill in."""
        return self.prices[index] if -len(self.prices) <= index < len(self.prices) else PRICE

    def size(self, index: int = 0) -> str:
        """One of its sizes, or a blank to fill in."""
        return self.sizes[index] if self.sizes else SHARES


def read_loosely(text: str) -> Loose:
    """Each kind of value is taken out in turn, so that no digit counts twice."""
    text = re.sub(r"[A-Za-z]{4,}", _respelled, re.sub(r"\b(\d+),(\d\d)\b", r"\1.\2", text))
    text = re.sub(r"(?i)\borders (\w+) and (\w+)", r"Order \1 and Order \2", text)
    ids, rest = _taken(_ORDER_ID, re.sub(r"(?<=\d)x(?=[\d$])", " x ", text))
    prices, rest = _taken(_PRICE, rest.lower())
    shown, rest = _taken(_DISPLAY, rest) if len(re.findall(_NUMBER, rest)) > 1 else ([], rest)
    sizes, _ = _taken(_NUMBER, rest)
    return Loose(
        text.lower(),
        tuple(dict.fromkeys(ids)),
        tuple(f"${price}" for price in prices),
        tuple(size.replace("k", "000") for size in sizes),
        next(iter(shown), None),
    )


def _taken(pattern: str, text: str) -> tuple[list[str], str]:
    values = [next(filter(None, found.groups())) for found in re.finditer(pattern, text)]
    return values, re.sub(pattern, " ~ ", text)


def _respelled(word: re.Match[str]) -> str:
    """Only a word with nearly the same letters is taken for a slip, so that "marked" stays itself."""
    typed = word[0].lower()
    for known in get_close_matches(typed, _WORDS, 1, 0.8):
        if typed not in known and known not in typed and set(typed) <= set(known):
            return known
    return word[0]
