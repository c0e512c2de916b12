"""Writes sample.jsonl: a few minutes of two symbols on the reference engine, with one planted fault.

The fault is that the venue drops the ALO instruction of one order, which then takes the offer that it locks.
"""

import random
import sys
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import msgspec

from reference_engine import ReferenceEngine
from rule731 import protocol as p

RECORDS, FAULTY_RECORD = 60, 41
PRICES = {"ABC": Decimal("25.00"), "XYZ": Decimal("10.00")}
KINDS = [
    {},
    {},
    {},
    {"type": "non_displayed"},
    {"type": "non_routable", "modifiers": ("alo",)},
    {"type": "mpl"},
]


def any_request(chance: random.Random, engine: ReferenceEngine, price: Decimal, name: str) -> p.Command:
    """Mostly orders that rest, and some that trade or are cancelled."""
    roll, resting = chance.random(), [row.id for row in engine.book()]
    if roll < 0.15 and resting:
        return p.Cancel(chance.choice(resting))
    side, sign = chance.choice((("buy", 1), ("sell", -1)))
    if roll < 0.35:
        return p.Order(name, side, 200, price + sign * Decimal("0.03"), time_in_force="ioc")
    limit = price - sign * Decimal(chance.randint(1, 4)) / 100
    return p.Order(name, side, chance.randint(1, 4) * 100, limit, **chance.choice(KINDS))


def lines() -> list[bytes]:
    """The log."""
    chance, time = random.Random(731), datetime(2026, 3, 2, 14, 30, tzinfo=UTC)
    engines, log = {symbol: ReferenceEngine() for symbol in PRICES}, []
    for seq in range(1, RECORDS + 1):
        symbol = list(PRICES)[seq % 2]
        engine, price = engines[symbol], PRICES[symbol]
        if seq <= len(PRICES):
            request = done = p.AwayQuote(price - Decimal("0.05"), price + Decimal("0.05"))
        elif seq == FAULTY_RECORD:
            offer = min(
                row.display_price for row in engine.book() if row.side == "sell" and row.display_price
            )
            done = p.Order(str(seq), "buy", 100, offer, "non_routable")
            request = msgspec.structs.replace(done, modifiers=("alo",))
        else:
            request = done = any_request(chance, engine, price, str(seq))
        time += timedelta(microseconds=chance.randrange(10**7))
        stated = {name: value for name, value in msgspec.to_builtins(request).items() if value}
        events = getattr(engine, p.op_of(done))(done)
        record = {"symbol": symbol, "time": time, "seq": seq, "request": stated, "events": events}
        log.append(msgspec.json.encode(record) + b"\n")
    return log


if __name__ == "__main__":
    Path(sys.argv[1] if sys.argv[1:] else Path(__file__).with_name("sample.jsonl")).write_bytes(
        b"".join(lines())
    )
