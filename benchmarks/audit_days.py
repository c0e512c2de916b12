"""Generated days for the audit, as the project's JSON lines."""

import random
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import cycle, islice
from pathlib import Path
from typing import Any

import msgspec

from benchmarks.engine_speed import Step, plain_flow
from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.flow import Flow
from rule731.suite.catalogue import Rulebook
from rule731.suite.scenario import reset_for

Record = tuple[p.Command, Sequence[p.Event]]
_ROUND = b"#"
"""In an id, it stands for the number of the round."""
_OPEN, _DAY = (14 * 60 + 30) * 60 * 10**6, 390 * 60 * 10**6
"""9:30 in New York and the length of its day, in microseconds."""


def session(engine: Any, rulebook: Rulebook, seed: int, number: int) -> list[Record]:
    """One session of mixed order flow, from its reset, as an engine answered it."""
    identity = engine.hello()
    unseen = msgspec.structs.replace(identity, features=tuple(set(identity.features) - {"book"}))
    flow = Flow(unseen, rulebook, seed, number)
    reset = reset_for(rulebook, flow.round_lot)
    records: list[Record] = [(reset, tuple(engine.reset(reset)))]
    while (request := flow.next_request()) is not None:
        assert not isinstance(request, p.Book)
        events = tuple(getattr(engine, p.op_of(request))(request))
        flow.observe(request, events)
        records.append((request, events))
    return records


def plain_round(length: int = 20_000) -> tuple[list[Step], list[Record]]:
    """The engine benchmark's flow, and then a cancel of all that rests, so that it can be repeated."""
    engine, flow = ReferenceEngine(), plain_flow(length)
    records: list[Record] = []

    def send(order_id: str, side: p.Side | None, quantity: int, price: str) -> None:
        name = f"{_ROUND.decode()}{order_id}"
        request = p.Order(name, side, quantity, Decimal(price)) if side else p.Cancel(name)
        records.append((request, getattr(engine, p.op_of(request))(request)))

    for step in flow:
        send(*step)
    resting = [row.id[1:] for row in engine.book()]
    for order_id in random.Random(731).sample(resting, len(resting)):
        flow.append((order_id, None, 0, ""))
        send(*flow[-1])
    return flow, records


def body_of(request: p.Command, events: Sequence[p.Event]) -> bytes:
    """The end of a record's line, without the fields that have their defaults."""
    fields = msgspec.to_builtins(request)
    if isinstance(request, p.Order):
        usual = {each.encode_name: each.default for each in msgspec.structs.fields(request)}
        fields = {name: value for name, value in fields.items() if name not in usual or value != usual[name]}
    return msgspec.json.encode({"request": fields, "events": events})[1:] + b"\n"


def write_day(path: Path, rounds: Sequence[Sequence[Record]], records: int, symbols: int = 200) -> None:
    """Each symbol goes through the rounds again and again. The first symbol has a tenth of the flow."""
    bodies = [b"".join(body_of(*record) for record in each) for each in rounds]

    def lines(start: int) -> Iterator[bytes]:
        for number, body in enumerate(islice(cycle(bodies), start, None)):
            at = 0
            while at < len(body):
                end = body.find(b"\n", at + 20_000) + 1 or len(body)
                yield from body[at:end].replace(_ROUND, b"%d-" % number).splitlines(keepends=True)
                at = end

    streams = [(b"S%03d" % index, lines(index % len(bodies))) for index in range(symbols)]
    weights = [(symbols - 1) / 9, *[1] * (symbols - 1)] if symbols > 1 else [1]
    chance, second, clock = random.Random(731), -1, b""
    with path.open("wb", buffering=1 << 20) as file:
        for first in range(0, records, 100_000):
            chosen = chance.choices(streams, weights, k=min(100_000, records - first))
            for seq, (symbol, stream) in enumerate(chosen, first + 1):
                now, micros = divmod(_OPEN + seq * _DAY // records, 10**6)
                if now != second:
                    second, clock = now, b"%02d:%02d:%02d" % (now // 3600, now // 60 % 60, now % 60)
                head = b'{"symbol":"%s","time":"2026-03-02T%s.%06dZ","seq":%d,' % (symbol, clock, micros, seq)
                file.write(head + next(stream))


def write_sessions(path: Path, sessions: Sequence[Sequence[Record]]) -> None:
    """Each session as a symbol of its own, one after another."""
    with path.open("wb") as file:
        for index, records in enumerate(sessions):
            file.writelines(b'{"symbol":"S%03d",' % index + body_of(*record) for record in records)
