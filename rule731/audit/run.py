"""An audit from start to end: split the logs by symbol, judge each symbol, and add up the results."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import TextIO

import pyarrow as pa

from rule731.audit.formats.detect import format_of
from rule731.audit.formats.fix.split import FixSplitter
from rule731.audit.formats.jsonl_split import JsonLinesSplitter
from rule731.audit.formats.lobster_split import LobsterSplitter
from rule731.audit.formats.quotes import split_quotes
from rule731.audit.formats.splitter import Splitter
from rule731.audit.judging.evidence import Evidence, gather_evidence
from rule731.audit.judging.job import Example, Job, Plan
from rule731.audit.judging.symbol import judge_symbol
from rule731.audit.outputs.files import Exhibit, staged, write_outputs
from rule731.audit.progress import Progress, note_done, steps_under_way
from rule731.audit.result import Audit
from rule731.audit.settings import Format, Settings
from rule731.audit.splitting.shards import Shard
from rule731.audit.splitting.source import STANDARD_INPUT, Source
from rule731.audit.steps import mark_of
from rule731.audit.tally import Tally
from rule731.audit.workers import Map, workers
from rule731.errors import UsageError
from rule731.reports.wording import some

_SPLITTERS: dict[Format, type[Splitter]] = {
    "jsonl": JsonLinesSplitter,
    "fix": FixSplitter,
    "lobster": LobsterSplitter,
}


def audit(
    logs: Sequence[str],
    settings: Settings,
    *,
    out: Path | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    scratch: Path | None = None,
    progress: TextIO | None = None,
) -> Audit:
    """Audits some files, of which `-` is standard input. With `out`, the reports are written there."""
    sources = _sources(logs, settings.quotes)
    exported = _marks_named(settings.export, logs)
    settings.catalogue.rulebook(settings.rulebook)
    pa.set_cpu_count(1)
    with (
        staged(out) as staging,
        _scratch_folder(scratch) as folder,
        workers(jobs, scheduler) as each,
        Progress(progress) as shown,
    ):
        shown.status = lambda: f"reading, {sum(source.size for source in sources) / 1e6:,.0f} MB so far"
        quotes, columns = (
            split_quotes(sources[-1], folder, settings.time_zone) if settings.quotes else ({}, set())
        )
        log_format, splitter = _split(sources[: len(logs)], settings, folder, jobs)
        plan = Plan(
            settings,
            log_format,
            tuple(each.name for each in sources),
            splitter.gaps(),
            frozenset(columns),
            exported,
        )
        plan.save(folder)
        shards: dict[str, Shard] = splitter.shards.of
        longest_first = sorted(shards, key=lambda symbol: -shards[symbol].count)
        work = [Job(folder, symbol, shards[symbol], quotes.get(symbol.upper())) for symbol in longest_first]
        if unused := sorted(quotes.keys() - map(str.upper, shards)):
            sources[-1].notes.append(f"It has symbols that no log names: {some(unused, 5)}.")
        tally = Tally(plan, sources, splitter.passed_over)
        _judge(work, each, tally, shown, folder)
        shown.status = lambda: "writing the findings"
        result = tally.result(staging / "findings.csv" if staging else None)
        if staging:
            write_outputs(result, _exhibits(tally, work, each), settings, staging)
        return result


def _sources(logs: Sequence[str], quotes: Path | None) -> list[Source]:
    names = [*logs, *([str(quotes)] if quotes else [])]
    places = [name if name == STANDARD_INPUT else str(Path(name).resolve()) for name in names]
    for name, place in zip(names, places, strict=True):
        if name != STANDARD_INPUT and not (name and Path(name).exists()):
            raise UsageError(f"cannot read {name or 'a log with no name'}: there is no such file")
        if places.count(place) > 1:
            raise UsageError(f"{name} is given twice")
    return [Source(index, name) for index, name in enumerate(names)]


def _marks_named(places: Sequence[str], logs: Sequence[str]) -> frozenset[int]:
    marks = set()
    for place in places:
        file, _, line = place.rpartition(":")
        file = file or (logs[0] if len(logs) == 1 else "")
        if file not in logs or not (line.isascii() and line.isdigit() and len(line) < 12):
            raise UsageError(f"--export {place} must name one of the logs and a line, such as {logs[0]}:17")
        marks.add(mark_of(logs.index(file), int(line)))
    return frozenset(marks)


@contextmanager
def _scratch_folder(parent: Path | None) -> Iterator[Path]:
    try:
        with tempfile.TemporaryDirectory(
            prefix="rule731-audit-", dir=parent, ignore_cleanup_errors=True
        ) as name:
            yield Path(name).resolve()
    except OSError as error:
        raise UsageError(
            f"cannot work in {error.filename or parent or tempfile.gettempdir()}: {error.strerror or error}. "
            "The scratch folder, which --scratch chooses, needs room for the unpacked logs"
        ) from None


def _split(logs: list[Source], settings: Settings, folder: Path, threads: int) -> tuple[Format, Splitter]:
    log_format, splitter = settings.format, None
    for source in logs:
        blocks = source.blocks()
        if (first := next(blocks, None)) is None or not first.data.strip():
            source.notes.append("It holds no records.")
            continue
        seeming = settings.format or format_of(first.data)
        if seeming is None and log_format is None:
            raise UsageError(
                f"{source.name}:1: is not JSON lines, FIX or a LOBSTER message file; if it is, give --format"
            )
        if seeming and log_format and seeming != log_format:
            raise UsageError(
                f"{source.name} is {seeming}, and the logs before it are {log_format}; audit them apart"
            )
        log_format = log_format or seeming
        assert log_format
        splitter = splitter or _SPLITTERS[log_format](settings, folder, threads)
        splitter.read(source, chain([first], blocks))
    return log_format or "jsonl", splitter or JsonLinesSplitter(settings, folder, threads)


def _judge(work: list[Job], each: Map, tally: Tally, shown: Progress, folder: Path) -> None:
    total, done = sum(job.log.count for job in work), 0
    shown.status = lambda: f"judging, {min(total, done + steps_under_way(folder)):,} of {total:,} records"
    for index, judged in each(judge_symbol, work):
        tally.add(work[index].symbol, judged)
        note_done(folder, work[index].log)
        done += work[index].log.count


def _exhibits(tally: Tally, work: list[Job], each: Map) -> list[Exhibit]:
    """One for each cause, and then for each exported finding."""
    examples = tally.examples()
    by_symbol: dict[str, list[Example]] = {}
    for example in examples:
        by_symbol.setdefault(example.finding.symbol, []).append(example)
    wanted = [(job, tuple(by_symbol[job.symbol])) for job in work if job.symbol in by_symbol]
    found: dict[tuple[str, int], Evidence] = {}
    for index, evidence in each(gather_evidence, wanted):
        job, its_examples = wanted[index]
        found |= {(job.symbol, one.number): its for one, its in zip(its_examples, evidence, strict=True)}
    return [Exhibit(example, found[example.finding.symbol, example.number]) for example in examples]
