"""The command, and the files that it writes."""

import csv
import hashlib
import io
import json
import runpy
import sys
import time

import jsonschema
import pytest
from click.testing import CliRunner
from referencing import Registry, Resource

from rule731.audit.outputs.files import schema
from rule731.audit.progress import Progress
from rule731.cli import main
from tests.audit.support import (
    CATALOGUE,
    audited,
    cancel,
    market,
    order,
    out_of_turn,
    stamped,
    trade,
    write_log,
)
from tests.browser import PHONE, browser, tab  # noqa: F401
from tests.support import ROOT, run

SAMPLE = ROOT / "examples/audit/sample.jsonl"
SCHEMAS = {path.name: json.loads(path.read_text()) for path in (ROOT / "rule731/schemas").glob("*.json")}
HOSTILE = "=<img src=x onerror=alert(1)>\x1b[2J\n"


@pytest.fixture(autouse=True)
def catalogue_read_once(monkeypatch):
    monkeypatch.setattr("rule731.suite.fixtures.load_catalogue", lambda folders: CATALOGUE)


def test_the_sample_is_what_its_script_writes():
    assert b"".join(runpy.run_path(str(SAMPLE.with_name("make_sample.py")))["lines"]()) == SAMPLE.read_bytes()


def test_the_sample_from_standard_input_to_a_scenario_that_fails_such_an_engine(tmp_path):
    done = run("audit", "-", "--out", tmp_path, input=SAMPLE.read_text())
    assert (done.returncode, done.stderr.count("error")) == (1, 0)
    assert done.stdout.startswith("100% of 60 records checked, in 2 symbols.\n1 violation.\n")
    result = json.loads((tmp_path / "audit.json").read_text())
    jsonschema.validate(result, SCHEMAS["audit.schema.json"])
    assert result["counts"] == {
        "records": 60,
        "checked": 60,
        "not_checkable": 0,
        "violations": 1,
        "unexplained": 0,
    }
    [finding], [cause] = result["findings"], result["causes"]
    assert (finding["symbol"], finding["file"], finding["line"]) == ("XYZ", "-", 41)
    assert finding["clause"].startswith("7.31(e)(2)")
    assert result["inputs"][0]["digest"] == f"sha256:{hashlib.sha256(SAMPLE.read_bytes()).hexdigest()}"
    assert cause["lines"][-1]["text"] == SAMPLE.read_text().splitlines()[40]
    certify = [
        "certify",
        "--depth",
        "written",
        "--suite",
        tmp_path / "scenarios",
        "--scenario",
        f"{tmp_path / cause['scenario']}:5",
    ]
    assert run(*certify, "--engine", "reference").returncode == 0
    assert (
        run(
            *certify, "--engine", "tests.faults.by_name:alo_takes_the_displayed_order_that_it_locks"
        ).returncode
        == 1
    )


def test_the_published_schema_is_that_of_the_types():
    assert SCHEMAS["audit.schema.json"] == json.loads(json.dumps(schema()))


def test_the_logs_schema_allows_what_is_read_and_no_damage():
    registry = Registry().with_resources(
        (name, Resource.from_contents(each)) for name, each in SCHEMAS.items()
    )
    is_valid = jsonschema.Draft202012Validator(SCHEMAS["log.schema.json"], registry=registry).is_valid
    unusual = [market("halt"), order("1", "buy", 1, None, type="market"), {"events": [{"event": "billed"}]}]
    assert all(
        is_valid({"symbol": "X"} | record)
        for record in [*map(json.loads, SAMPLE.read_text().splitlines()), *unusual]
    )
    damaged = [market("cancel"), order("1", "buy", 1, "ten"), cancel("1", 0), {"request": None}]
    assert not any(is_valid({"symbol": "X"} | record) for record in damaged)


def test_many_findings_are_all_in_the_csv_and_the_page_stays_small(tmp_path, monkeypatch):
    monkeypatch.setattr("rule731.audit.tally.MAX_FINDINGS_IN_JSON", 50)
    log = write_log(tmp_path / "day", stamped([each for n in range(1500) for each in out_of_turn(f"{n}-")]))
    result = audited(log, out=tmp_path, export=(f"{log}:403",))
    assert (len(result.findings), result.findings_only_in_csv) == (50, 1450)
    with (tmp_path / "findings.csv").open(newline="") as file:
        assert [int(row["line"]) for row in csv.DictReader(file)] == list(range(3, 6000, 4))
    assert sum(period.violations for period in result.over_the_day) == 1500
    assert len(result.over_the_day) <= 49
    assert (tmp_path / "audit.html").stat().st_size < 60_000
    [exported] = result.exported
    assert [line.line for line in exported.lines] == [401, 402, 403]
    assert "Then Order 3 takes 100" in (tmp_path / exported.scenario).read_text().replace("trades", "takes")
    audited(write_log(log, out_of_turn()[:2]), out=tmp_path)
    assert not list((tmp_path / "scenarios/features").iterdir())


def test_a_scenario_has_the_other_side_and_what_was_left_of_it(tmp_path):
    records = [
        order("x", "sell", 500, "10.03"),
        order("y", "buy", 200, "10.03", trade("y", "x", "10.03", 200)),
        order("z", "buy", 100, "10.02", trade("z", "x", "10.03", 100)),
    ]
    [cause] = audited(write_log(tmp_path / "day", records), out=tmp_path).causes
    steps = (tmp_path / cause.scenario).read_text().splitlines()[5:]
    assert "Order 1 rests as a Limit Order to sell 500 at $10.03" in steps[0]
    assert "Order 1" in steps[1] and "300" in steps[1]
    assert "Order 2 arrives as a Limit Order to buy 100 at $10.02" in steps[-2]
    assert steps[-1].endswith("nothing trades")


def test_a_logs_text_stays_text(tmp_path, tab):  # noqa: F811
    records = [record | {"symbol": HOSTILE} for record in out_of_turn(HOSTILE)]
    log = write_log(tmp_path / "<b>day", [*records, HOSTILE.strip()])
    done = CliRunner().invoke(main, ["audit", str(log), "--out", str(tmp_path)], color=True)
    assert (done.exit_code, "\x1b" in done.output) == (1, False)
    with (tmp_path / "findings.csv").open(newline="") as file:
        [row] = csv.DictReader(file)
    assert row["symbol"].startswith("'=") and row["orders"].startswith("'=")
    assert "img" not in next((tmp_path / "scenarios/features").iterdir()).read_text()
    page = tab.open(tmp_path / "audit.html", width=PHONE)
    assert page.locator("img, script").count() == 0
    assert "<img src=x" in page.inner_text("#symbols")
    assert page.inner_text("#verdict") == "80.0% of 5 records checked (partial)"
    assert (page.locator("svg.chart .violation").count(), page.locator("svg.ladder").count()) == (1, 1)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE


def test_what_was_not_seen_is_never_called_clean(tmp_path):
    records = [
        order("1", "buy", 100, "10.00", trade("1", "old", "10.00", 100)),
        order("2", "buy", 100, "9.00"),
    ]
    done = CliRunner().invoke(
        main, ["audit", str(write_log(tmp_path / "day", records)), "--out", str(tmp_path)]
    )
    assert done.exit_code == 0
    for text in (done.output, (tmp_path / "audit.html").read_text()):
        assert "50.0% of 2 records checked" in text
        assert "No violation in what was checked. 1 record could not be checked in full." in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.log"], "cannot read missing.log: there is no such file"),
        (["."], "cannot read .: Is a directory"),
        ([SAMPLE, SAMPLE], "is given twice"),
        ([ROOT / "LICENSE"], "is not JSON lines, FIX or a LOBSTER message file"),
        ([SAMPLE, "--rulebook", "nyse"], "there is no rulebook nyse"),
        ([SAMPLE, "--time-zone", "Mars"], "there is no time zone Mars"),
        ([SAMPLE, "--export", "41"], "--export needs --out"),
        ([SAMPLE, "--export", "40", "--out", "out"], "sample.jsonl:40: there is no finding at this line"),
        ([SAMPLE, "--scratch", "nowhere"], "--scratch"),
        ([SAMPLE, "--scheduler", ""], "--scheduler needs an address"),
        ([SAMPLE, "--out", SAMPLE], "is a file, not a folder"),
    ],
)
def test_bad_usage(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    done = CliRunner().invoke(main, ["audit", *map(str, arguments)])
    assert (done.exit_code, message in done.stderr) == (2, True), done.output
    assert not list(tmp_path.glob("out/*"))


@pytest.mark.parametrize(("module", "extra"), [("pyarrow", "[audit]"), ("distributed", "[cluster]")])
def test_a_missing_extra_is_named(monkeypatch, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    done = CliRunner().invoke(main, ["audit", str(SAMPLE), "--scheduler", "never used"])
    assert (done.exit_code, extra in done.stderr) == (2, True)


def test_only_a_long_run_shows_progress():
    with Progress(quick := io.StringIO(), first_after=3600):
        pass
    with Progress(slow := io.StringIO(), first_after=0.01) as progress:
        progress.status = lambda: "judging"
        while not slow.getvalue():
            time.sleep(0.01)
    assert (quick.getvalue(), " s: " in slow.getvalue()) == ("", True)
