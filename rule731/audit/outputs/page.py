"""`audit.html`: one file to print and keep, whose size does not grow with the findings."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import tzinfo

from markupsafe import Markup

from rule731.audit.outputs import wording
from rule731.audit.result import Audit, Cause, Period
from rule731.audit.settings import Settings
from rule731.audit.times import moment_of, nanoseconds
from rule731.picture import Snapshot, ladder
from rule731.reports.templating import render_template
from rule731.reports.wording import counted
from rule731.safe_text import clipped
from rule731.suite.catalogue import Clause, Guarantee
from rule731.suite.not_covered import NOT_AFFILIATED

_MOST_CAUSES = 60
_CHART_WIDTH, _CHART_HEIGHT = 660, 120
_MOST_LABELS = 7
_FEWEST_SLOTS = 12


@dataclass(frozen=True)
class _Shown:
    """A cause, with its clause and its picture."""

    cause: Cause
    clause: Clause
    guarantee: Guarantee
    picture: Markup
    was_asked_for: bool


@dataclass(frozen=True)
class _Bar:
    """One period of the chart, in the chart's units."""

    period: Period
    x: float
    width: float
    violations: float
    unexplained: float
    name: str
    is_labelled: bool


def render(audit: Audit, snapshots: Sequence[Snapshot], settings: Settings) -> bytes:
    """There is a snapshot for each cause, and then for each exported finding."""
    shown = []
    for index, (cause, snapshot) in enumerate(zip((*audit.causes, *audit.exported), snapshots, strict=True)):
        if (was_asked_for := index >= len(audit.causes)) or index < _MOST_CAUSES:
            rulebook, finding = settings.catalogue.rulebook(cause.example.rulebook), cause.example
            clause, guarantee = rulebook.clauses[finding.clause_id], rulebook.guarantees[finding.guarantee]
            shown.append(_Shown(cause, clause, guarantee, ladder(snapshot), was_asked_for))
    highest = max((period.violations + period.unexplained for period in audit.over_the_day), default=0)
    by_symbol = sorted(
        audit.symbols.items(), key=lambda pair: (-pair[1].violations, -pair[1].unexplained, -pair[1].records)
    )
    return render_template(
        "audit.html",
        audit=audit,
        rulebook=settings.catalogue.rulebook(audit.rulebook),
        shown=shown,
        causes_left_out=max(0, len(audit.causes) - _MOST_CAUSES),
        by_symbol=by_symbol,
        bars=_bars(audit.over_the_day, highest, settings.time_zone),
        highest=highest,
        zone=settings.time_zone or "UTC",
        not_affiliated=NOT_AFFILIATED,
        wording=wording,
        counted=counted,
        clipped=clipped,
    )


def _bars(periods: Sequence[Period], highest: int, zone: tzinfo | None) -> list[_Bar]:
    slot = _CHART_WIDTH / max(len(periods), _FEWEST_SLOTS)
    every = next(every for every in (2, 3, 4, 6, 12) if len(periods) <= every * _MOST_LABELS)

    def height(count: int) -> float:
        """A single finding stays visible beside a million."""
        return round(max(count / highest * _CHART_HEIGHT, 1.5), 1) if count else 0

    return [
        _Bar(
            period,
            round(at * slot, 1),
            round(slot * 0.8, 1),
            height(period.violations),
            height(period.unexplained),
            name,
            at % every == 0,
        )
        for at, (period, name) in enumerate(zip(periods, _names(periods, zone), strict=True))
    ]


def _names(periods: Sequence[Period], zone: tzinfo | None) -> list[str]:
    if not periods or periods[0].start.startswith("line"):
        return [period.start for period in periods]
    moments = [moment_of(nanoseconds(period.start, None), zone) for period in periods]
    clock = "%H:%M:%S" if any(moment.second for moment in moments) else "%H:%M"
    return [
        moment.strftime(clock if moments[0].date() == moments[-1].date() else "%b %d, %H:%M")
        for moment in moments
    ]
