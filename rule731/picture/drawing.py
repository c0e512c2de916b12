"""Draws the price ladder: buys on the left, sells on the right, the highest price on top.

Line style and words carry every meaning, and colour only repeats them.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from markupsafe import Markup

from rule731.picture.content import MIDPOINT, NO_PRICE, Card, Content, Level, content_of, price_text
from rule731.picture.snapshot import Snapshot

WIDTH = 360
CARD_WIDTH = 138
BUY_X, SELL_X = 4, WIDTH - 4 - CARD_WIDTH
MIDDLE = WIDTH // 2
HEAD, PAD, LINE, TRADE = 46, 4, 14, 26
INK, MUTED, RULE, SHADE = "#1b2430", "#525c6b", "#d5d9df", "#f3f1ea"
BUY_COLOURS, SELL_COLOURS = ("#1d4f91", "#dce8f7"), ("#8f3d12", "#f9e4d4")


def ladder(snapshot: Snapshot) -> Markup:
    """A snapshot as a self-contained `<svg>` element."""
    return ladders([snapshot])[0]


def ladders(snapshots: Iterable[Snapshot]) -> list[Markup]:
    """The pictures of several snapshots, with each price at the same height in all of them."""
    contents = [content_of(snapshot) for snapshot in snapshots]
    heights: dict[Decimal, int] = {}
    for content in contents:
        for price, level in content.levels.items():
            heights[price] = max(heights.get(price, 0), _level_height(level))
    axis = sorted(heights.items(), reverse=True)
    return [_picture(content, axis) for content in contents]


def _picture(content: Content, axis: Sequence[tuple[Decimal, int]]) -> Markup:
    parts = [
        _text(content.heading, MIDDLE, 17, WIDTH - 8, "middle", bold=True),
        _text("Buy orders", BUY_X + CARD_WIDTH, 39, CARD_WIDTH, "end", MUTED),
        _text("Price", MIDDLE, 39, CARD_WIDTH, "middle", MUTED),
        _text("Sell orders", SELL_X, 39, CARD_WIDTH, colour=MUTED),
    ]
    y, rules = HEAD, [HEAD]
    for price, height in axis:
        parts += _level(price, content.levels.get(price, Level()), y, height)
        y += height
        rules.append(y)
    parts.append(Markup('<path d="{}" stroke="{}"/>').format("".join(f"M0 {r}H{WIDTH}" for r in rules), RULE))
    for note in content.notes:
        y += LINE + PAD
        parts.append(_text(note, MIDDLE, y, WIDTH - 8, "middle"))
    return Markup(
        '<svg class="ladder" xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" '
        'height="{1}" role="img" aria-label="{2}" font-family="Arial,sans-serif" font-size="12" '
        'fill="{3}"><rect width="{0}" height="{1}" fill="#fff"/>{4}</svg>'
    ).format(WIDTH, y + 2 * PAD, _spoken(content), INK, Markup().join(parts))


def _level(price: Decimal, level: Level, top: int, height: int) -> Iterator[Markup]:
    if level.mark == MIDPOINT:
        yield Markup('<rect y="{}" width="{}" height="{}" fill="{}"/>').format(top, WIDTH, height, SHADE)
    if level.mark:
        yield _text(level.mark, MIDDLE, top + 18 + LINE, 70, "middle", MUTED)
    label = price_text(price) if price != NO_PRICE else "no price" if level.trades else "waiting"
    is_empty = level == Level()
    yield _text(label, MIDDLE, top + 18, 70, "middle", MUTED if is_empty else "", bold=not is_empty)
    for items, x, colours in ((level.buys, BUY_X, BUY_COLOURS), (level.sells, SELL_X, SELL_COLOURS)):
        y = top + PAD
        for item in items:
            if isinstance(item, Card):
                yield from _card(item, x, y, *colours)
            elif x == BUY_X:
                yield _text(item, x + CARD_WIDTH, y + LINE, CARD_WIDTH, "end", MUTED)
            else:
                yield _text(item, x, y + LINE, CARD_WIDTH, colour=MUTED)
            y += _item_height(item)
    y = top + _orders_height(level)
    for trade in level.trades:
        yield Markup('<rect x="4" y="{}" width="{}" height="22" rx="11"/>').format(y, WIDTH - 8)
        yield _text(trade, MIDDLE, y + 15, WIDTH - 24, "middle", "#fff", bold=True)
        y += TRADE


def _card(card: Card, x: int, y: int, line: str, tint: str) -> Iterator[Markup]:
    look = Markup('fill="{}"').format(tint)
    if card.look == "hidden":
        look = Markup('fill="#fff" stroke-dasharray="4 3"')
    yield Markup(
        '<rect x="{}" y="{}" width="{}" height="{}" rx="4" stroke="{}" stroke-width="1.3" {}/>'
    ).format(x, y, CARD_WIDTH, _item_height(card) - PAD, line, look)
    yield _text(card.name, x + 6, y + LINE, 72, bold=True)
    yield _text(card.shares, x + CARD_WIDTH - 6, y + LINE, 50, "end", bold=True)
    for number, detail in enumerate(card.details, 2):
        yield _text(detail, x + 6, y + LINE * number, CARD_WIDTH - 12)


def _text(
    words: str, x: int, y: int, room: int, anchor: str = "", colour: str = "", *, bold: bool = False
) -> Markup:
    """Fonts differ between machines, so words that might overflow their room are fitted to it."""
    estimate = sum(12 if ord(letter) > 0x2FF else 6.9 if bold else 6.2 for letter in words)
    optional = {
        "text-anchor": anchor,
        "fill": colour,
        "font-weight": "bold" if bold else "",
        "textLength": room if estimate > room else "",
        "lengthAdjust": "spacingAndGlyphs" if estimate > room else "",
    }
    attributes = "".join(f' {name}="{value}"' for name, value in optional.items() if value)
    return Markup(f'<text x="{x}" y="{y}"{attributes}>{Markup.escape(words)}</text>')


def _item_height(item: Card | str) -> int:
    return LINE * (1 + len(item.details)) + 6 + PAD if isinstance(item, Card) else LINE + 2 * PAD


def _orders_height(level: Level) -> int:
    price = _item_height("") + LINE * bool(level.mark)
    return PAD + max(price, *(sum(map(_item_height, items)) for items in (level.buys, level.sells)))


def _level_height(level: Level) -> int:
    return _orders_height(level) + TRADE * len(level.trades)


def _spoken(content: Content) -> str:
    """The picture in words, for a screen reader."""
    sentences = [f"{content.heading}."]
    for price, level in sorted(content.levels.items(), reverse=True):
        at = "with no working price" if price == NO_PRICE else f"at {price_text(price)}"
        for verb, items in (("buy", level.buys), ("sell", level.sells)):
            cards = (item for item in items if isinstance(item, Card))
            sentences += [f"{c.name} to {verb} {c.shares} {at}: {', '.join(c.details)}." for c in cards]
        sentences += [f"{trade} {at}." for trade in level.trades]
    return " ".join(sentences + content.notes)
