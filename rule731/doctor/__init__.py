"""Checks an adapter's plumbing, and says what to mend. Whether the engine follows the rule is not asked."""

from collections.abc import Iterator
from dataclasses import dataclass

from rule731.doctor.checks import checks_for
from rule731.doctor.examined_engine import ExaminedEngine, SymptomError
from rule731.doctor.remedies import remedy_for
from rule731.errors import EngineError


@dataclass(frozen=True)
class Finding:
    """The outcome of one check. It passed if there is no problem, unless it was skipped."""

    title: str
    problem: str = ""
    remedy: str = ""
    stderr: str = ""
    skipped: bool = False


def examine(patient: ExaminedEngine) -> Iterator[Finding]:
    """Runs each check that applies. Once one fails that the others build on, those are skipped."""
    blocked = False
    for check in checks_for(patient):
        if blocked:
            yield Finding(check.title, skipped=True)
            continue
        try:
            check.run(patient)
            patient.session.check_no_extra_reply()
        except (SymptomError, EngineError) as error:
            remedy = remedy_for(str(error)) if isinstance(error, EngineError) else None
            yield Finding(check.title, str(error), remedy or check.remedy, patient.session.stop())
            blocked = check.basic
        else:
            yield Finding(check.title)
