"""Makes one session's orders, valid and not."""

from decimal import Decimal
from random import Random
from typing import get_args

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.flow.character import Character, Kind
from rule731.suite.needs import gaps, need_of, type_and_modifiers

MOST_SHARES = 5_000_000
"""NYSE's limit for one order."""
_PENNY, _SUB_DOLLAR_MPV = Decimal("0.01"), Decimal("0.0001")
_LOWEST_STEP = -9990


class OrderMaker:
    """Prices are levels around a centre that drifts. Level 0 is the centre, and higher is dearer."""

    def __init__(self, identity: p.Identity, character: Character, random: Random) -> None:
        self._identity, self._character, self._random = identity, character, random
        self._made = 0
        self._centre = _steps_from_a_dollar(character.centre)
        self.drift = 0

    def price(self, level: int) -> Decimal:
        """The price of a level, in the MPV on either side of $1.00."""
        steps = max(self._centre + (level + self.drift) * self._character.gap, _LOWEST_STEP)
        return 1 + steps * (_PENNY if steps >= 0 else _SUB_DOLLAR_MPV)

    def level_of(self, price: Decimal) -> int:
        """The level at or just below a price, but never far from the centre."""
        far = self._character.levels + 6
        return max(
            -far, min(far, (_steps_from_a_dollar(price) - self._centre) // self._character.gap - self.drift)
        )

    def size(self) -> int:
        """Mostly round lots, since odd lots leave the PBBO open (reading B)."""
        character, random = self._character, self._random
        lot = character.round_lot
        if character.odd_lots and random.random() < 0.4:
            return max(
                1, random.choice((1, lot // 2, lot - 1, lot + 1, lot * 3 // 2, random.randint(1, 3 * lot)))
            )
        return lot * random.choice((1, character.lots)) * random.choice((1, 1, 1, 2, 2, 3, 5))

    def order(self, kind: Kind, is_buy: bool, level: int, size: int | None = None) -> p.Order:
        """A valid order. `level` counts toward the other side."""
        character, random = self._character, self._random
        self._made += 1
        size, display = size or self.size(), None
        if "reserve" in kind:
            display = character.round_lot * character.lots * random.choice((1, 1, 2, 3))
            size += display * random.choice((1, 1, 1, 2, 2, 4, 4, 70 if character.lots < 100 else 1))
        order_type, modifiers = type_and_modifiers(kind)
        order = p.Order(
            f"{character.id_prefix}{self._made}",
            "buy" if is_buy else "sell",
            min(size, MOST_SHARES),
            self.price(level if is_buy else -level),
            order_type,
            "ioc" if "ioc" in kind else "day",
            modifiers,
            display,
        )
        if (
            not is_buy
            and "sell_short" in character.conditions
            and random.random() < (0.8 if "short_sale_period" in character.focus else 0.5)
        ):
            order = self._if_offered(replace(order, side="sell_short")) or order
        if "self_trade" in character.conditions and random.random() < 0.5:
            marked = replace(
                order, participant=random.choice("AAB"), self_trade=random.choice(get_args(p.SelfTrade))
            )
            order = self._if_offered(marked) or order
        return order

    def spoiled(self, order: p.Order, open_ids: list[str]) -> p.Order:
        """The order with something wrong in it."""
        lot, random = self._character.round_lot, self._random
        half_step = (_PENNY if order.price >= 1 else _SUB_DOLLAR_MPV) / 2
        wrongs = [
            replace(order, quantity=0),
            replace(order, price=order.price + half_step),
            replace(order, price=order.price + half_step / 5),
            replace(order, price=Decimal(0)),
            replace(order, id=random.choice(open_ids or [order.id])),
            replace(order, id=random.choice(open_ids or [order.id])),
            replace(order, quantity=5 * lot, display_quantity=max(lot // 2, 1)),
            replace(order, quantity=5 * lot, display_quantity=0),
        ]
        if order.display_quantity or order.type == "non_displayed":
            wrongs += [replace(order, time_in_force="ioc")] * 2
        if order.type in ("non_displayed", "mpl", "iso"):
            wrongs.append(replace(order, quantity=5 * lot, display_quantity=lot))
        if order.type == "mpl":
            wrongs.append(replace(order, time_in_force="ioc", modifiers=order.modifiers or ("alo",)))
            wrongs.append(replace(order, modifiers=("alo", "non_display_remove")))
        return self._if_offered(random.choice(wrongs)) or order

    def _if_offered(self, order: p.Order) -> p.Order | None:
        return None if gaps(self._identity, need_of(order)) else order


def _steps_from_a_dollar(price: Decimal) -> int:
    return int((price - 1) / (_PENNY if price >= 1 else _SUB_DOLLAR_MPV))
