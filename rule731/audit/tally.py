"""Adds up the symbols' results, to the same answer whatever order they come in."""

import csv
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path

import msgspec

from rule731 import __version__
from rule731.audit.in_common import InCommon
from rule731.audit.judging.findings import cause_of
from rule731.audit.judging.job import Example, Judged, Plan
from rule731.audit.left_out import left_out
from rule731.audit.limits import MAX_DAMAGED_LINES, MAX_FINDINGS_IN_JSON
from rule731.audit.periods import Periods
from rule731.audit.result import Audit, Cause, ClauseCounts, Counts, Damage, Finding, Input, Outcome
from rule731.audit.splitting.source import Source, too_damaged
from rule731.audit.steps import Reason
from rule731.errors import Problem, UsageError
from rule731.safe_text import spreadsheet_text
from rule731.suite.catalogue import outline_order

_COLUMNS = (
    "kind",
    "symbol",
    "clause",
    "file",
    "line",
    "time",
    "guarantee",
    "guarantee_clause",
    "message",
    "orders",
    "doubt",
    "involves",
)


class Tally:
    """All that has been judged so far."""

    def __init__(self, plan: Plan, sources: list[Source], passed_over: Counter[Reason]) -> None:
        self._plan, self._sources = plan, sources
        self._all = Judged(not_checkable=Counter(passed_over))
        self._all.damage = [Damage(*vars(each).values()) for source in sources for each in source.damage]
        self._symbols: dict[str, Counts] = {}
        self._paths: dict[str, Path] = {}
        self._blind_spots: Counter[str] = Counter()
        self._by_cause: Counter[tuple[str, str, str]] = Counter()

    def add(self, symbol: str, judged: Judged) -> None:
        """One symbol's result."""
        whole = self._all
        assert judged.findings_path
        self._symbols[symbol], self._paths[symbol] = judged.counts, judged.findings_path
        self._blind_spots.update(judged.blind_spots)
        if times := (*whole.times, *judged.times):
            whole.times = min(times), max(times)
        whole.about_orders += judged.about_orders
        whole.not_checkable += judged.not_checkable
        whole.exercised += judged.exercised
        whole.exported |= judged.exported
        whole.damage += judged.damage
        if len(whole.damage) > MAX_DAMAGED_LINES:
            raise too_damaged(Problem(*msgspec.structs.astuple(min(whole.damage))))
        for cause, example in judged.examples.items():
            whole.examples[cause] = min(example, whole.examples.get(cause, example), key=_earliest)

    def examples(self) -> list[Example]:
        """Of each cause, violations first and the commonest first, and then those that were asked for."""
        causes = sorted(
            self._all.examples, key=lambda cause: (cause[0] != "violation", -self._by_cause[cause], cause)
        )
        exported = (self._all.exported[mark] for mark in sorted(self._all.exported))
        return [*(self._all.examples[cause] for cause in causes), *exported]

    def result(self, csv_path: Path | None) -> Audit:
        """Goes once through all findings, writing them to the CSV file on the way."""
        plan, whole = self._plan, self._all
        for mark in sorted(plan.exported - whole.exported.keys()):
            raise UsageError(f"{plan.problem(mark, 'there is no finding at this line for --export')}")
        clauses, periods, in_common = self._clauses(), Periods(whole.times), InCommon(plan.settings.catalogue)
        kept: dict[str, list[Finding]] = {"violation": [], "unexplained": []}
        for finding in self._findings(csv_path):
            self._by_cause[cause_of(finding)] += 1
            periods.add(finding)
            in_common.add(finding)
            if finding.clause not in clauses:
                clause = plan.settings.catalogue.rulebook(finding.rulebook).clauses[finding.clause_id]
                clauses[finding.clause] = ClauseCounts(clause.citation, clause.title)
            if len(kept[finding.kind]) < MAX_FINDINGS_IN_JSON:
                kept[finding.kind].append(finding)
        for (kind, citation, _), count in self._by_cause.items():
            counted = clauses[citation]
            counted.violations += count * (kind == "violation")
            counted.unexplained += count * (kind != "violation")
            counted.in_play = max(counted.in_play, counted.violations + counted.unexplained)
        counts, examples = self._counts(), self.examples()
        findings = (*kept["violation"], *kept["unexplained"])[:MAX_FINDINGS_IN_JSON]
        return Audit(
            rule731_version=__version__,
            date=datetime.now(UTC).replace(microsecond=0),
            rulebook=plan.settings.catalogue.rulebook(plan.settings.rulebook).id,
            format=plan.format,
            outcome=self._outcome(counts),
            partial=bool(whole.damage),
            counts=counts,
            not_checkable={str(reason): count for count, reason in _most_first(whole.not_checkable)},
            left_out=tuple(left_out(plan, self._blind_spots, len(self._symbols))),
            quote_tolerance=plan.settings.tolerance,
            inputs=tuple(self._inputs()),
            damaged_lines=tuple(sorted(whole.damage)),
            clauses=tuple(clauses[citation] for citation in sorted(clauses, key=outline_order)),
            symbols=dict(sorted(self._symbols.items())),
            over_the_day=periods.grouped(),
            causes=tuple(
                Cause(self._by_cause[cause_of(e.finding)], e.finding) for e in examples[: len(whole.examples)]
            ),
            in_common=in_common.shared(),
            exported=tuple(Cause(1, example.finding) for example in examples[len(whole.examples) :]),
            findings=findings,
            findings_only_in_csv=counts.violations + counts.unexplained - len(findings),
        )

    def _findings(self, csv_path: Path | None) -> Iterator[Finding]:
        decode = msgspec.json.Decoder(Finding).decode
        with ExitStack() as stack:
            table = csv_path and csv.writer(
                stack.enter_context(csv_path.open("w", encoding="utf-8", newline=""))
            )
            if table:
                table.writerow(_COLUMNS)
            for _, path in sorted(self._paths.items()):
                with path.open("rb") as file:
                    for finding in map(decode, file):
                        if table:
                            table.writerow(_cells(finding))
                        yield finding

    def _clauses(self) -> dict[str, ClauseCounts]:
        """Every clause that has a guarantee. It came into play as often as the busiest of them."""
        catalogue, clauses = self._plan.settings.catalogue, dict[str, ClauseCounts]()
        names = {name for name, _ in self._all.exercised} or {
            catalogue.rulebook(self._plan.settings.rulebook).id
        }
        for rulebook in map(catalogue.rulebook, sorted(names)):
            in_play: Counter[str] = Counter()
            for guarantee in rulebook.guarantees.values():
                if clause := rulebook.clause(guarantee.clause):
                    clauses.setdefault(clause.citation, ClauseCounts(clause.citation, clause.title))
                    in_play |= Counter({clause.citation: self._all.exercised[rulebook.id, guarantee.id]})
            for citation, count in in_play.items():
                clauses[citation].in_play += count
        return clauses

    def _counts(self) -> Counts:
        symbols, not_checkable = self._symbols.values(), self._all.not_checkable.total()
        checked = sum(counts.checked for counts in symbols)
        return Counts(
            records=checked + not_checkable,
            checked=checked,
            not_checkable=not_checkable,
            violations=sum(counts.violations for counts in symbols),
            unexplained=sum(counts.unexplained for counts in symbols),
        )

    def _outcome(self, counts: Counts) -> Outcome:
        if counts.violations or self._all.damage:
            return "violations" if counts.violations else "partial"
        if counts.unexplained:
            return "unexplained"
        return "no_violation_seen" if self._all.about_orders else "nothing_checked"

    def _inputs(self) -> Iterator[Input]:
        for source in self._sources:
            is_quotes = self._plan.settings.quotes is not None and source is self._sources[-1]
            yield Input(
                source.name, "quotes" if is_quotes else "log", source.size, source.digest, tuple(source.notes)
            )


def _earliest(example: Example) -> tuple[str, str, int, str]:
    finding = example.finding
    return (finding.time or "").rstrip("Z"), finding.file, finding.line, finding.symbol


def _most_first(reasons: Counter[Reason]) -> list[tuple[int, Reason]]:
    return sorted(
        ((count, reason) for reason, count in reasons.items() if count), key=lambda pair: (-pair[0], pair[1])
    )


def _cells(finding: Finding) -> list[object]:
    cells = {name: getattr(finding, name) for name in _COLUMNS} | {
        "orders": " ".join(finding.orders),
        "involves": " ".join(finding.involves),
    }
    for name in ("symbol", "file", "message", "orders", "doubt"):
        cells[name] = cells[name] and spreadsheet_text(cells[name])
    return list(cells.values())
