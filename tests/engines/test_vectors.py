import json

import msgspec
import pytest

from reference_engine import ReferenceEngine
from rule731 import protocol
from rule731.adapter import answer
from rule731.engines import vectors, wire
from rule731.engines.in_process import InProcess
from rule731.errors import UsageError
from rule731.judging.reply_comparison import same_book, same_events
from rule731.suite.scenario import AnyRoute, MayBeCancelled, PricedAt
from tests.engines.support import results_of, validator
from tests.faults.by_name import VARIANTS
from tests.sample_engines import StillOn2023
from tests.support import run

OWN = """Feature: Ours
  @7.36(c)
  Scenario: An IOC order finds nothing
    When Order 1 arrives as a Limit IOC Order to buy 100 at $10.00
    Then 100 shares of Order 1 are cancelled
"""


@pytest.fixture(scope="module")
def document(suite):
    return json.loads(vectors.export(suite, suite.catalogue.rulebook()))


def passes(engine, vector):
    """Judges from the JSON alone."""
    for step in vector["steps"]:
        request = wire.read_request(step["request"])
        actual = wire.read_reply(request, wire.to_json(answer(engine, request)))
        expect = step["expect"]
        if "orders" in expect:
            same = same_book(wire.read_reply(request, expect).orders, actual.orders)
        elif "priced" in expect:
            same = msgspec.convert(expect["priced"], PricedAt).holds_in(actual.orders)
        else:
            replies = (expect, *step.get("also_right", ()))
            same = next(
                (r for r in replies if same_events([*map(expected_event, r["events"])], actual.events)), None
            )
            if same and same.get("ends"):
                return True
        if not same:
            return False
    return True


def expected_event(event):
    any_price = event["event"] == "routed" and "price" not in event
    return msgspec.convert(event, AnyRoute if any_price else protocol.Event | MayBeCancelled)


@pytest.mark.parametrize("engine", [ReferenceEngine, StillOn2023])
def test_a_replay_judges_as_certify_does(suite, document, engine):
    results = results_of(lambda: InProcess(engine, 20), *suite.cases(suite.catalogue.rulebook()))
    replayed = {vector["id"]: passes(engine(), vector) for vector in document["vectors"]}
    assert replayed == {result.id: result.status == "passed" for result in results}
    assert all(replayed.values()) == (engine is ReferenceEngine)
    cases = suite.cases(suite.catalogue.rulebook())
    assert {v["id"]: v["binding"] for v in document["vectors"]} == {c.scenario.id: c.binding for c in cases}


@pytest.mark.parametrize(
    "name", ["reduction_to_nothing_cancels", "modifier_that_the_rulebook_lacks_is_ignored"]
)
def test_a_replay_passes_the_other_right_replies(document, name):
    forked = [v for v in document["vectors"] if any("also_right" in step for step in v["steps"])]
    engine = VARIANTS[name].build()
    assert all(passes(engine, vector) for vector in forked)
    strict = [{"steps": [{**step, "also_right": []} for step in vector["steps"]]} for vector in forked]
    assert not all(passes(engine, vector) for vector in strict)


def test_the_export_fits_its_schema(document):
    # The validator is slow, so it gets one vector for each set of needs.
    sample = {(str(vector["needs"]), "also_right" in str(vector)): vector for vector in document["vectors"]}
    validator("vectors").validate({**document, "vectors": list(sample.values())})
    assert not validator("vectors").is_valid({**document, "vectors": [{"id": "x"}]})


def test_the_command_takes_a_rulebook_and_a_suite(tmp_path):
    (tmp_path / "ours.feature").write_text(OWN)
    options = "vectors", "--rulebook", "nyse-2022-25", "--suite", tmp_path
    assert run(*options, "--out", tmp_path / "new/vectors.json").returncode == 0
    text = (tmp_path / "new/vectors.json").read_text(encoding="utf-8")
    assert run(*options, encoding="utf-8").stdout == text
    written = json.loads(text)
    assert ["alo", "reserve"] in written["not_offered"]
    ours = written["vectors"][-2]
    assert (ours["title"], ours["needs"]) == ("An IOC order finds nothing", [["ioc", "limit"]])
    assert ours["steps"][0]["request"] == {"op": "reset", "rulebook": "nyse-2022-25", "round_lot": 100}
    assert ours["steps"][1]["expect"]["events"][1] == {"event": "cancelled", "id": "1", "quantity": 100}


def test_a_place_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    for path in (tmp_path, tmp_path / "file/vectors.json"):
        with pytest.raises(UsageError, match="cannot write"):
            vectors.save(b"{}", path)
