"""The shipped schemas and docs/protocol.md say what the types and the code do."""

import io
import json
import re
from typing import get_args

import msgspec
import pytest
from jsonschema import Draft202012Validator

from reference_engine import ReferenceEngine
from rule731 import protocol
from rule731.engines import allowances, wire
from rule731.engines.choice import EngineChoice
from rule731.engines.serve import MAX_REQUEST_BYTES, serve
from rule731.engines.session import read_identity
from rule731.errors import EngineError
from tests.engines.support import SCHEMAS, results_of, validator
from tests.support import ROOT

PAGE = (ROOT / "docs/protocol.md").read_text(encoding="utf-8")
REQUESTS, EVENTS = get_args(protocol.Request), get_args(protocol.Event)
DEFINITIONS = [
    *(("request", kind.__struct_config__.tag, kind) for kind in REQUESTS),
    *(("reply", kind.__struct_config__.tag, kind) for kind in EVENTS),
    *(("reply", kind.__name__.lower(), kind) for kind in (*get_args(protocol.Reply), protocol.Refusal)),
    ("reply", "row", protocol.BookRow),
]
ODD_VALUES = [None, True, 0, -1, 1.5, 10**16, "", "x", "10.025", "NaN", "1e99", "1.", [], ["x"], [[]], {}]


@pytest.fixture(scope="module")
def traffic(suite):
    """One exchange of each shape that a whole run has."""
    results = results_of(EngineChoice().connect, *suite.cases(suite.catalogue.rulebook()))
    exchanges = (msgspec.structs.astuple(exchange) for result in results for exchange in result.exchanges)
    shapes = {re.sub(r"[\d.]+", "0", json.dumps(exchange)): exchange for exchange in exchanges}
    return [*shapes.values(), ({"op": "hello"}, wire.to_json(ReferenceEngine().hello()))]


@pytest.mark.parametrize(("file", "name", "kind"), DEFINITIONS, ids=[name for _, name, _ in DEFINITIONS])
def test_each_type_has_its_fields_in_the_schema_and_on_the_page(file, name, kind):
    definition = SCHEMAS[f"{file}.schema.json"]["$defs"][name]
    fields = {field.encode_name: field for field in msgspec.structs.fields(kind)}
    assert set(definition["properties"]) - {"op", "event"} == set(fields)
    for key, field in fields.items():
        stated = definition["properties"][key]
        assert (key in definition["required"]) == (field.required or (name, key) == ("identity", "protocol"))
        assert "default" not in stated or stated["default"] == wire.to_json(field.default)
        assert "enum" not in stated or stated["enum"] == list(get_args(field.type))
        assert f"`{key}`" in PAGE or f'"{key}"' in PAGE


@pytest.mark.parametrize("name", SCHEMAS)
def test_it_is_a_valid_schema(name):
    Draft202012Validator.check_schema(SCHEMAS[name])


def test_real_traffic_fits(traffic):
    requests, replies = validator("request"), validator("reply")
    assert {request["op"] for request, _ in traffic} >= {*protocol.OPTIONAL_OPS, "replace"}
    for message in {json.dumps(request) for request, _ in traffic}:
        requests.validate(json.loads(message))
    for _, reply in traffic[::4]:
        replies.validate(reply)


def spoilt(message):
    for key in message:
        yield {name: value for name, value in message.items() if name != key}
        yield from ({**message, key: value} for value in ODD_VALUES)
    yield {**message, "unknown": 1}


def is_read(read, *arguments):
    try:
        read(*arguments)
    except (EngineError, protocol.UnreadableRequestError):
        return False
    return True


def test_the_schema_and_the_code_take_the_same_requests(traffic):
    for op, request in {request["op"]: request for request, _ in traffic}.items():
        schema = validator("request", op)
        for message in spoilt(request):
            assert schema.is_valid(message) == is_read(wire.read_request, message), message


def test_the_schema_and_the_code_take_the_same_order_inside_a_replace(traffic):
    request = next(request for request, _ in traffic if "participant" in request.get("order", ()))
    for message in ({**request, "order": order} for order in spoilt(request["order"])):
        assert validator("request", "replace").is_valid(message) == is_read(wire.read_request, message), (
            message
        )


def test_the_schema_and_the_code_take_the_same_replies(traffic):
    events = {event["event"]: event for _, reply in traffic for event in reply.get("events", ())}
    row = next(row for _, reply in traffic for row in reply.get("orders", ()))
    assert len(events) == len(EVENTS)
    for request, key, items in (
        (protocol.Reset(), "events", events.values()),
        (protocol.Book(), "orders", [row]),
    ):
        schema = validator("reply", key)
        for message in ({key: [odd]} for item in items for odd in spoilt(item)):
            assert schema.is_valid(message) == is_read(wire.read_reply, request, message), message
    for message in spoilt(traffic[-1][1]):
        assert validator("reply", "identity").is_valid(message) == is_read(read_identity, message), message


def test_the_dialogue_on_the_page_is_real():
    requests, replies = ("".join(re.findall(rf"(?m)^{mark} (.*\n)", PAGE)).encode() for mark in "><")
    served = io.BytesIO()
    serve(ReferenceEngine(), io.BytesIO(requests), served)
    assert served.getvalue() == replies != b""


def test_the_page_names_every_feature_and_limit():
    assert [name for name in protocol.ALL_FEATURES if f"`{name}`" not in PAGE] == []
    for phrase in (
        f"`hello` | {allowances.START_SECONDS:g} seconds",
        f"closed | {allowances.EXIT_SECONDS:g} second",
        f"{allowances.MAX_REPLY_BYTES:,} bytes, nested {allowances.MAX_NESTING} deep",
        f"with {allowances.MAX_ITEMS:,} events",
        f"`hello` | {allowances.MAX_GREETING_BYTES:,} bytes",
        f"the last {allowances.STDERR_BYTES:,} bytes",
        f"evidence | {allowances.VERBATIM_BYTES:,} bytes",
        f"one run | {allowances.MAX_EVIDENCE_BYTES:,} bytes",
        f"in a row, in what binds | {allowances.MAX_ERRORS_IN_A_ROW};",
        f"serve` | {MAX_REQUEST_BYTES:,} bytes",
    ):
        assert phrase in PAGE
