"""Small logs written by hand, and days that an engine made."""

import json
from datetime import UTC, datetime, timedelta
from functools import cache

from benchmarks.audit_days import session
from reference_engine import ReferenceEngine
from rule731.audit.run import audit
from rule731.audit.settings import Settings
from rule731.engines.fix.profile import find_profile, read_profile
from rule731.suite.fixtures import load_catalogue
from rule731.suite.folder import bundled_folder

CATALOGUE = load_catalogue([bundled_folder()])
OPEN = datetime(2026, 3, 2, 14, 30, tzinfo=UTC)


@cache
def profile_named(name):
    return read_profile(find_profile(name))


def audited(*logs, out=None, jobs=1, **settings):
    settings.setdefault("profile", profile_named("nyse"))
    return audit([str(log) for log in logs], Settings(catalogue=CATALOGUE, **settings), out=out, jobs=jobs)


def found(result):
    return [(each.kind, each.guarantee, each.line) for each in result.findings]


def at(seconds):
    return (OPEN + timedelta(seconds=seconds)).isoformat().replace("+00:00", "Z")


def order(order_id, side, quantity, price, *events, **terms):
    request = {"op": "order", "id": order_id, "side": side, "quantity": quantity, "price": price, **terms}
    return {"request": request, "events": [{"event": "accepted", "id": order_id}, *events]}


def trade(taker, maker, price, quantity):
    return {"event": "trade", "taker": taker, "maker": maker, "price": price, "quantity": quantity}


def cancelled(order_id, quantity):
    return {"event": "cancelled", "id": order_id, "quantity": quantity}


def cancel(order_id, quantity):
    return {"request": {"op": "cancel", "id": order_id}, "events": [cancelled(order_id, quantity)]}


def market(op, **fields):
    return {"request": {"op": op, **fields}, "events": []}


def out_of_turn(prefix=""):
    """The second of two equal sells trades first, in the third record."""
    return [
        order(f"{prefix}1", "sell", 100, "10.02"),
        order(f"{prefix}2", "sell", 100, "10.02"),
        order(f"{prefix}3", "buy", 100, "10.02", trade(f"{prefix}3", f"{prefix}2", "10.02", 100)),
        cancel(f"{prefix}1", 100),
    ]


def stamped(records, *, times=True, numbers=True):
    """A second apart, and numbered from 1."""
    return [
        ({"time": at(index)} if times else {}) | ({"seq": index + 1} if numbers else {}) | record
        for index, record in enumerate(records)
    ]


def write_log(path, records):
    lines = (each if isinstance(each, str) else json.dumps({"symbol": "XYZ"} | each) for each in records)
    path.write_text("".join(f"{line}\n" for line in lines))
    return path


@cache
def right_session(number, rulebook=None):
    return session(ReferenceEngine(), CATALOGUE.rulebook(rulebook), 731, number)
