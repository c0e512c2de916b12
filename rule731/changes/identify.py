"""Which rulebooks an engine conforms to: `certify`, under each in turn."""

from dataclasses import dataclass, replace

from rule731.certify import Certification, Progress, certify
from rule731.engines.choice import EngineChoice
from rule731.judging.verdict import DEFAULT_SEED, EXIT_CODES, ClauseResult, Depth, Report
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


def identify(
    engine: EngineChoice,
    suite: Suite,
    progress: Progress | None = None,
    depth: Depth = "standard",
    seed: int = DEFAULT_SEED,
) -> Identification:
    """Certifies a fresh engine against each rulebook. What it says of itself decides nothing.

    The written scenarios tell rulebooks apart, so only a rulebook that it passes is run to full depth.
    """

    def report_under(name: str) -> Report:
        job = Certification(engine, name, depth="written", seed=seed, keep_transcript=False)
        shallow = certify(job, suite, progress)
        worth_more = shallow.verdict == "conformant" and depth != "written"
        return certify(replace(job, depth=depth), suite, progress) if worth_more else shallow

    rulebooks = suite.catalogue.rulebooks
    reports = tuple(map(report_under, rulebooks))
    alike: dict[frozenset[str], list[str]] = {}
    for report in reports:
        if report.verdict == "conformant":
            alike.setdefault(rulebooks[report.rulebook].provisions, []).append(report.rulebook)
    return Identification(reports, tuple(tuple(names) for names in alike.values() if len(names) > 1))


def obstacles(report: Report) -> list[ClauseResult]:
    """The clauses that keep an engine from a rulebook: the causes, then those it lacks features for."""
    rows = {clause.citation: clause for clause in report.clauses}
    failed = [
        rows[citation] for citation in dict.fromkeys(c.clause for c in report.causes) if citation in rows
    ]
    return failed + [c for c in report.clauses if c.status == "incomplete" and c.binding.unsupported]


def _distance(report: Report) -> tuple[int, int]:
    """Scenarios left unrun count as wrong, or a rulebook that the engine refuses would look near."""
    counts = report.counts
    return len(report.failures) + counts.not_run, counts.unsupported
