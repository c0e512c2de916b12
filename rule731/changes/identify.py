"""Which rulebooks an engine conforms to: `certify`, under each in turn."""

from dataclasses import dataclass

from rule731.certify import Certification, Progress, certify
from rule731.engines.choice import EngineChoice
from rule731.judging.verdict import EXIT_CODES, ClauseResult, Report
from rule731.suite.loader import Suite


@dataclass(frozen=True)
class Identification:
    """An engine's verdict under every rulebook."""

    reports: tuple[Report, ...]
    """In the catalogue's order, which has today's rule first."""
    twins: tuple[tuple[str, ...], ...]
    """Groups of the rulebooks that it conforms to in which one behaviour satisfies all."""

    @property
    def conforms_to(self) -> tuple[str, ...]:
        """An `incomplete` verdict does not count."""
        return tuple(report.rulebook for report in self.reports if report.verdict == "conformant")

    @property
    def nearest(self) -> Report | None:
        """Of the other rulebooks, the one with the fewest wrong replies, then the fewest gaps."""
        others = (report for report in self.reports if report.verdict != "conformant")
        return min(others, key=_distance, default=None)

    @property
    def exit_code(self) -> int:
        """That of `certify` for the best of the verdicts."""
        nearest = self.nearest
        return 0 if self.conforms_to or nearest is None else EXIT_CODES[nearest.verdict]


def identify(engine: EngineChoice, suite: Suite, progress: Progress | None = None) -> Identification:
    """Certifies a fresh engine against each rulebook. What it says of itself decides nothing."""
    rulebooks = suite.catalogue.rulebooks
    reports = tuple(certify(Certification(engine, name), suite, progress) for name in rulebooks)
    alike: dict[frozenset[str], list[str]] = {}
    for report in reports:
        if report.verdict == "conformant":
            alike.setdefault(rulebooks[report.rulebook].provisions, []).append(report.rulebook)
    return Identification(reports, tuple(tuple(names) for names in alike.values() if len(names) > 1))


def obstacles(report: Report) -> list[ClauseResult]:
    """The clauses that keep an engine from a rulebook: those it fails, then those it lacks features for."""
    failed = [clause for clause in report.clauses if clause.status == "failed"]
    return failed + [c for c in report.clauses if c.status == "incomplete" and c.binding.unsupported]


def _distance(report: Report) -> tuple[int, int]:
    """Scenarios left unrun count as wrong, or a rulebook that the engine refuses would look near."""
    counts = report.counts
    return counts.failed + counts.errors + counts.not_run, counts.unsupported
