"""Tiny scenarios for the tiny engines, and the shipped schemas."""

import json
import sys
from dataclasses import replace
from decimal import Decimal
from importlib.resources import files
from pathlib import Path

from jsonschema import Draft202012Validator
from referencing import Registry, Resource

from rule731.engines.command import Command
from rule731.engines.session import Session
from rule731.judging.runner import run_cases
from rule731.protocol import Order
from rule731.suite.scenario import Case, Rests, Step

BAD_PROGRAM = [sys.executable, "-S", str(Path(__file__).with_name("bad_program.py"))]
SCHEMAS = {
    name: json.loads((files("rule731") / "schemas" / name).read_text(encoding="utf-8"))
    for name in ("request.schema.json", "reply.schema.json", "vectors.schema.json")
}


def validator(file, definition=None):
    registry = Registry().with_resources((name, Resource.from_contents(s)) for name, s in SCHEMAS.items())
    part = f"#/$defs/{definition}" if definition else ""
    return Draft202012Validator({"$ref": f"{file}.schema.json{part}"}, registry=registry)


def program(how, *more, timeout=20):
    return lambda: Command([*BAD_PROGRAM, how, *map(str, more)], timeout)


def case_of(suite, *order_ids, readings=()):
    """A case in which these orders rest."""
    orders = [Order(order_id, "buy", 100, Decimal(10)) for order_id in order_ids]
    steps = tuple(Step("Given", f"Order {order.id} rests", (), 1, (Rests(order),)) for order in orders)
    return Case(replace(suite.scenarios[0], steps=steps, readings=readings), suite.catalogue.rulebook())


def results_of(connect, *cases):
    with Session(connect) as session:
        return list(run_cases(cases, session))


def statuses(results):
    return [result.status for result in results]
