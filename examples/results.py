"""Certifies the real engines and rewrites the table in docs/real-engines.md: python -m examples.results"""

import re
import shlex
import sys
from pathlib import Path

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.judging.verdict import Report
from rule731.suite.loader import load_suite

PAGE = Path("docs/real-engines.md")
NODE = f"{shlex.quote(sys.executable)} -m rule731 gateway-checks node examples/nodejs-order-book/adapter.js"
ENGINES = {
    "obook": EngineChoice(engine="examples.obook.adapter:Adapter"),
    "liquibook": EngineChoice(engine="examples.liquibook.adapter:Adapter"),
    "nodejs-order-book": EngineChoice(command=NODE),
    "obook-alo": EngineChoice(engine="examples.obook.adapter:PostOnlyAsAlo"),
    "nodejs-order-book-alo": EngineChoice(command=f"{NODE} --post-only-as-alo"),
}
HEADER = (
    "| engine | version | depth | verdict | passed | failed | unsupported | failures in flow | first cause "
    "| differs on reading |\n| --- | --- | --- | --- | ---: | ---: | ---: | ---: | --- | --- |\n"
)


def job_for(name: str) -> Certification:
    """The written scenarios are enough to show that a post-only order is no ALO Order."""
    return Certification(ENGINES[name], depth="written" if name.endswith("-alo") else "standard")


def row(report: Report) -> str:
    counts = report.counts
    readings = sorted({name for result in report.results if result.went_wrong for name in result.readings})
    cells = (
        *(report.engine.name, report.engine.version, report.depth, f"`{report.verdict}`"),
        *(counts.passed, counts.failed + counts.errors, counts.unsupported, len(report.flow_failures)),
        report.causes[0].clause if report.causes else "none",
        ", ".join(readings) or "none",
    )
    return f"| {' | '.join(map(str, cells))} |\n"


def with_table(page: str, reports: list[Report]) -> str:
    """The page with its table of results replaced."""
    before, after = re.split(re.escape(HEADER) + r"(?:\|.*\n)*", page)
    return before + HEADER + "".join(map(row, reports)) + after


if __name__ == "__main__":
    suite = load_suite()
    reports = [certify(job_for(name), suite) for name in ENGINES]
    PAGE.write_text(with_table(PAGE.read_text(encoding="utf-8"), reports), encoding="utf-8")
    print(HEADER + "".join(map(row, reports)), end="")
