"""Keeps each finding, and the first of each cause as an example."""

from pathlib import Path

import msgspec

from rule731 import protocol as p
from rule731.audit.judging.doubts import ON_AN_ORDERS_OWN_TERMS, Doubts
from rule731.audit.judging.job import Example, Judged, Plan
from rule731.audit.judging.view import View
from rule731.audit.result import Finding
from rule731.audit.steps import Reason, Step, place_of
from rule731.audit.times import written
from rule731.guarantees import Violation
from rule731.picture import Snapshot
from rule731.safe_text import clipped

_ROWS_A_SIDE = 4
_ORDERS_NAMED = 10


class Findings:
    """One symbol's, written to a file as they come."""

    def __init__(
        self,
        symbol: str,
        plan: Plan,
        view: View,
        doubts: Doubts,
        folder: Path,
        judged: Judged,
    ) -> None:
        self._symbol, self._plan, self._view, self._doubts = symbol, plan, view, doubts
        self._judged, self._path = judged, folder / "findings.jsonl"

    def __enter__(self) -> None:
        self._file = self._path.open("wb")
        self._judged.findings_path = self._path

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def note(self, violation: Violation, step: Step, number: int) -> Reason | None:
        """Returns a reason if it is no finding after all."""
        if step.care and step.care.bounds_changed and violation.guarantee not in ON_AN_ORDERS_OWN_TERMS:
            return Reason.BOUNDS_CHANGED
        judged, rulebook, doubt = (
            self._judged,
            self._view.rulebook,
            self._doubts.about(violation, step, number),
        )
        file, line = place_of(step.mark)
        general = rulebook.clause(rulebook.guarantees[violation.guarantee].clause)
        assert general
        # A LOBSTER file shows no order's terms, so those that its orders have are ours.
        premises = () if self._plan.format == "lobster" else violation.premises
        finding = Finding(
            kind="unexplained" if doubt else "violation",
            symbol=self._symbol,
            clause=rulebook.clauses[violation.clause].citation,
            file=self._plan.files[file],
            line=line,
            time=None if step.time is None else written(step.time),
            guarantee=violation.guarantee,
            guarantee_clause=general.citation,
            message=clipped(violation.message, 400),
            orders=tuple(name[:80] for name in violation.orders[:_ORDERS_NAMED]),
            doubt=doubt,
            rulebook=rulebook.id,
            clause_id=violation.clause,
            involves=tuple(rulebook.clauses[name].citation for name in premises),
        )
        self._file.write(msgspec.json.encode(finding) + b"\n")
        judged.counts.unexplained += bool(doubt)
        judged.counts.violations += not doubt
        is_first = cause_of(finding) not in judged.examples
        if is_first or step.mark in self._plan.exported:
            example = Example(finding, number, violation.proof, self._snapshot(violation, step))
            judged.examples.setdefault(cause_of(finding), example)
            if step.mark in self._plan.exported:
                judged.exported[step.mark] = example
        return None

    def _snapshot(self, violation: Violation, step: Step) -> Snapshot:
        """The top of the book after the step, and the orders named wherever they stand."""
        view, rows, counts = self._view, [], {True: 0, False: 0}
        for row in view.referee.book():
            if row.id in violation.orders or counts[row.side == "buy"] < _ROWS_A_SIDE:
                counts[row.side == "buy"] += 1
                rows.append(row)
        orders = {row.id: order for row in rows if (order := view.referee.order(row.id))}
        if arriving := p.order_in(step.request):
            orders[arriving.id] = arriving
        market = {kind: each.request for kind, each in view.market.items()}
        away, bands = market.get(p.AwayQuote), market.get(p.Bands)
        return Snapshot(
            rows=tuple(rows),
            away=away if isinstance(away, p.AwayQuote) else None,
            bands=bands if isinstance(bands, p.Bands) else None,
            events=step.events[:100],
            round_lot=view.round_lot,
            orders=orders,
            short_sale_period=market.get(p.ShortSalePeriod) == p.ShortSalePeriod(True),
            pre_open=view.is_gathering,
        )


def cause_of(finding: Finding) -> tuple[str, str, str]:
    """Findings that share this are shown by one example."""
    return finding.kind, finding.clause, finding.guarantee
