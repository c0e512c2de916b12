import io
import json
import subprocess

from hypothesis import given, settings
from hypothesis import strategies as st

from reference_engine import ReferenceEngine
from rule731 import protocol
from rule731.engines.serve import MAX_REQUEST_BYTES, serve
from tests.support import ROOT, RULE731

HELLO = b'{"op":"hello","protocol":1}'
ORDER = b'{"op":"order","id":"1","side":"buy","quantity":%s,"price":%s}'
UNREADABLE = [
    b"",
    b"hello",
    b"\xff\xfe\x00",
    b"[]",
    b"null",
    b"{}",
    b'{"op":"dance"}',
    b'{"op":["order"]}',
    b'{"op":"\\ud800"}',
    b'{"op":"reset","rulebook":"nyse-1792"}',
    b"[" * 500_000,
    b"x" * (3 * MAX_REQUEST_BYTES),
    ORDER % (b"1", b"NaN"),
    ORDER % (b"1", b'"NaN"'),
    ORDER % (b"1", b'"1e999999"'),
    ORDER % (b"1", b"10.0"),
    ORDER % (b"1.5", b'"10"'),
    ORDER % (b"true", b'"10"'),
    ORDER % (b"9" * 5000, b'"10"'),
]


def served(lines, *options):
    done = subprocess.run(
        [*RULE731, "serve", *options], input=b"\n".join(lines), cwd=ROOT, capture_output=True, timeout=100
    )
    assert done.returncode == 0
    return [json.loads(line) for line in done.stdout.splitlines()], done.stderr.decode()


def test_each_unreadable_line_gets_one_error_and_the_engine_goes_on():
    replies, stderr = served([*UNREADABLE, b"\xef\xbb\xbf" + HELLO + b"\r", HELLO])
    assert [list(reply) for reply in replies[:-2]] == [["error"]] * len(UNREADABLE)
    assert [reply["protocol"] for reply in replies[-2:]] == [1, 1]
    assert stderr == ""


def test_what_an_adapter_prints_or_raises_is_no_reply():
    lines = [b'{"op":"reset"}', b'{"op":"cancel","id":"7"}', b'{"op":"reset"}']
    replies, stderr = served(lines, "--engine", "tests.engines.bad_adapters:Chatty")
    assert replies == [{"events": []}, {"error": "the adapter raised KeyError: '7'"}, {"events": []}]
    assert all(text in stderr for text in ("from Python", "from native code", "in cancel"))


SIZES = st.sampled_from([-1, 0, 1, 100, 300, 10**6])
PRICES = st.sampled_from(["-1", "0", "0.0001", "1", "10.005", "10.01", "999999999999999e9", "1." + "1" * 30])
FIELDS = {
    "op": st.sampled_from(["order"] * 8 + ["reset", "cancel", "explain", *protocol.OPTIONAL_OPS]),
    "id": st.sampled_from(["", *"1234"]),
    "side": st.sampled_from(protocol.Side.__args__),
    "active": st.booleans(),
    **dict.fromkeys(["quantity", "filled"], SIZES | st.just(10**40)),
    **dict.fromkeys(["price", "bid", "ask", "lower", "upper"], PRICES),
}
OPTIONAL_FIELDS = {
    "type": st.sampled_from(protocol.OrderType.__args__),
    "modifiers": st.lists(st.sampled_from(protocol.Modifier.__args__), max_size=2),
    "explain": st.booleans(),
    **dict.fromkeys(["display_quantity", "round_lot", "bid_size"], SIZES),
}


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.fixed_dictionaries(FIELDS, optional=OPTIONAL_FIELDS), min_size=4, max_size=12))
def test_no_odd_request_crashes_the_reference_engine(requests):
    replies = io.BytesIO()
    serve(ReferenceEngine(), io.BytesIO("\n".join(map(json.dumps, requests)).encode()), replies)
    assert replies.getvalue().count(b"\n") == len(requests)
    assert b"the adapter raised" not in replies.getvalue()
