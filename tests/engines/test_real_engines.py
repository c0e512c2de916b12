"""What docs/real-engines.md says of engines that others wrote."""

import shutil
from functools import cache
from importlib.util import find_spec

import pytest

from examples.results import ENGINES, PAGE, job_for, with_table
from rule731.certify import certify
from rule731.doctor import examine
from rule731.doctor.examined_engine import ExaminedEngine
from rule731.engines.session import Session
from rule731.protocol import Replace, Reset
from tests.engines.fix.support import order
from tests.support import ROOT, require

PLAIN = {"obook": set(), "liquibook": {"A"}, "nodejs-order-book": {"A"}}
"""The readings on which each differs."""


@pytest.fixture(scope="module")
def report_of(suite):
    return cache(lambda name: installed(name) and certify(job_for(name), suite))


@pytest.fixture(autouse=True)
def at_the_top(monkeypatch):
    monkeypatch.chdir(ROOT)


def installed(name):
    if name.startswith("nodejs"):
        found = shutil.which("node") and (ROOT / "examples/nodejs-order-book/node_modules").is_dir()
        require(found, "needs: npm ci --prefix examples/nodejs-order-book")
    else:
        require(find_spec(name.removesuffix("-alo")), "needs: pip install -r examples/requirements.txt")
    return ENGINES[name]


@pytest.mark.parametrize("name", PLAIN)
def test_what_was_found(report_of, name):
    report = report_of(name)
    readings = {reading for result in report.results if result.went_wrong for reading in result.readings}
    assert readings == PLAIN[name]
    assert all(result.basis == "gateway" for result in report.results if result.went_wrong and result.binding)
    assert report.counts.errors == report.advisory_counts.errors == 0
    judged = {clause.citation for clause in report.clauses if clause.binding.passed}
    assert judged >= {
        "7.36(c)",
        "term(Limit)",
        "term(IOC)",
        "protocol(cancel)",
        "protocol(reduce)",
        "gateway(replace)",
    }
    assert ("gateway(self_trade)" in judged) == (name != "liquibook")
    assert {"away_quote", "mpl", "non_displayed"} <= set(report.scope.unsupported_features)
    assert report.scope.black_box == (name == "liquibook")


@pytest.mark.parametrize("name", ["obook", "nodejs-order-book"])
def test_post_only_is_not_alo(report_of, name):
    report = report_of(f"{name}-alo")
    assert report.verdict == "nonconformant"
    assert {"7.31(e)(2)(A)", "7.31(e)(2)(B)(i)"} <= set(report.failed_clauses)
    anyway = {result.id for result in report_of(name).results if result.went_wrong}
    for result in report.results:
        if result.went_wrong and result.binding and result.id not in anyway:
            last = result.exchanges[-1]
            assert "alo" in last.request.get("order", last.request)["modifiers"]
            assert last.reply["events"][-1]["event"] == "rejected"


@pytest.mark.parametrize("name", PLAIN)
def test_the_adapter_is_healthy(suite, name):
    examined = ExaminedEngine(installed(name).connect, suite.catalogue.rulebook())
    with examined.session:
        assert [finding for finding in examine(examined) if finding.problem] == []


def last_reply(name, *requests):
    with Session(installed(name).connect) as session:
        replies = [session.exchange(request) for request in (Reset(), *requests)]
    return [tuple(event.values()) for event in replies[-1]["events"]]


def test_liquibook_loses_the_replacement_of_a_partly_filled_order():
    resting = order("1", "sell", 100, "10.05"), order("2", "sell", 1, "10.05"), order("3", "buy", 9, "10.05")
    found = last_reply("liquibook", *resting, Replace("1", order("4", "sell", 50)), order("5", "buy"))
    assert found[-1] == ("trade", "5", "1", "10.0500", 50)


def test_nodejs_order_book_loses_post_only_and_miscounts_after_prevention():
    alo = {"type": "non_routable", "modifiers": ("alo",)}
    resting = order("1", "sell", 400, "10.09", **alo), order("2", "buy", 100, "10.09"), order("3", "buy")
    found = last_reply("nodejs-order-book-alo", *resting, Replace("1", order("4", "sell", **alo)))
    assert found[-1] == ("trade", "4", "3", "10.0000", 100)
    ours = {"participant": "A", "self_trade": "cancel_newest"}
    requests = order("1", "buy", 1), order("2", "buy", **ours), order("3", "sell", **ours)
    assert last_reply("nodejs-order-book", *requests)[1:] == [
        ("trade", "3", "1", "10.0000", 1),
        ("cancelled", "3", 100),
    ]


def test_the_pages_table_is_not_stale(report_of):
    page = PAGE.read_text(encoding="utf-8")
    assert with_table(page, list(map(report_of, ENGINES))) == page, "run: python -m examples.results"
