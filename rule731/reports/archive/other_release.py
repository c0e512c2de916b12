"""Checks a report of another release against its records, which say what each scenario then demanded."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import msgspec

from rule731.certify import whole_command
from rule731.engines import wire
from rule731.engines.session import read_identity
from rule731.judging.by_feature import missing_features
from rule731.judging.known_failures import KnownFailureList, match_results
from rule731.judging.results import Result, Status
from rule731.judging.runner import ErrorsInARow
from rule731.judging.transcript import Record
from rule731.judging.verdict import ClauseTallies, Report, count, failed_clauses, finding_of
from rule731.protocol import UnreadableRequestError
from rule731.reports.archive.differences import differences, few, roll_call, same_json
from rule731.reports.archive.recorded_trial import status_of
from rule731.suite import needs

Judged = tuple[Record, Status, int]
"""A record, its status, and the number of the reply that decides that."""


def departures(report: Report, records: Iterable[Record], known: KnownFailureList | None) -> list[str]:
    """Each way in which the results depart from the records, or the summary from the results."""
    scenarios, flows, findings = _judge(report, records)
    for result in report.results:
        if result.id in scenarios:
            findings += (f"scenario {result.id}: {one}" for one in _in_result(result, *scenarios[result.id]))
    return [
        *_in_summary(report, known),
        *roll_call(list(scenarios), [result.id for result in report.results]),
        *few(findings, "findings in scenarios"),
        *_in_flows(report, flows),
        *few(_in_matrix(report), "findings in the clause matrix"),
    ]


def _judge(
    report: Report, records: Iterable[Record]
) -> tuple[dict[str, tuple[Record, Judged]], list[Judged], list[str]]:
    """Each scenario's first record, and the one that stands for it; the flows; and unexplained gaps."""
    scenarios: dict[str, tuple[Record, Judged]] = {}
    flows, gaps, errors, told_to_stop = [], [], ErrorsInARow(), False
    identity = read_identity(report.engine.hello)
    for record in records:
        status, reply = status_of(record) if record.turns else (record.status, 0)
        told_to_stop |= record.must_stop
        if not record.turns:
            lacking = [needs.gaps(identity, frozenset(label.split("+"))) for label in record.missing]
            stopped = errors.too_many or told_to_stop or (record.part != "written" and report.stopped)
            if not (stopped if status == "not_run" else status != "passed" and lacking and all(lacking)):
                gaps.append(
                    f"scenario {record.id}: has no request recorded, but the engine's hello offers all "
                    "that it needs and the run had not stopped"
                )
        if record.part == "flow":
            flows.append((msgspec.structs.replace(record, turns=[]), status, len(record.turns)))
        elif record.part != "shrinking" and record.id not in scenarios:
            scenarios[record.id] = record, (record, status, reply)
            errors.note(status, binding=bool(record.rests_on or not report.transcript))
        elif record.part == "variation" and status in ("failed", "error"):
            scenarios[record.id] = scenarios[record.id][0], (record, status, reply)
    if told_to_stop and not report.stopped:
        gaps.append("the run was stopped early, and the report does not say so")
    return scenarios, flows, gaps


def _in_result(result: Result, first: Record, judged: Judged) -> Iterator[str]:
    record, status, reply = judged
    if result.status != status:
        [departure] = differences("status", result.status, status)
        yield f"{departure} at reply {reply}" if reply else departure
        return
    for name in ("clauses", "readings", "missing", "basis"):
        yield from differences(name, getattr(result, name), getattr(first, name))
    yield from differences("variation", result.variation and result.variation.name, record.variation)
    yield from differences("having a failure", result.failure is not None, result.went_wrong)
    if result.failure:
        broken = {breach.guarantee for breach in result.failure.violations}
        if status == "failed" and (bool(broken) != bool(record.broken) or not broken <= set(record.broken)):
            yield from differences("failure.violations", sorted(broken), record.broken)
        yield from differences("failure.basis", result.failure.basis, record.rests_on)
    turns = record.turns[:reply]
    turns = turns[:1] + turns[1 + result.exchanges_left_out :]
    yield from differences("the number of exchanges", len(result.exchanges), len(turns))
    for number, (exchange, (request, _, answer)) in enumerate(zip(result.exchanges, turns, strict=False), 1):
        struck_out = exchange.reply is None and (result.abridged or (record.voided and number == len(turns)))
        if not (
            _same_request(exchange.request, request) and (struck_out or same_json(exchange.reply, answer))
        ):
            yield f"exchange {number} is not the one in the transcript"


def _same_request(first: Any, second: Any) -> bool:
    try:
        return wire.read_request(first) == wire.read_request(second)
    except UnreadableRequestError:
        return False


def _in_flows(report: Report, flows: Sequence[Judged]) -> Iterator[str]:
    stated = [(flow.id, flow.status, flow.requests, flow.broken) for flow in report.flows]
    yield from differences(
        "flows", stated, [(one.id, status, sent, one.broken) for one, status, sent in flows]
    )
    due = {name for record, status, _ in flows for name in (*record.broken, *["error"] * (status == "error"))}
    shown = {
        result.id.rpartition("/")[2]
        for result in report.flow_failures
        if result.went_wrong and result.failure
    }
    yield from differences("what went wrong in generated flow", sorted(shown), sorted(due))


def _in_summary(report: Report, known: KnownFailureList | None) -> Iterator[str]:
    results, scope, identity = report.results, report.scope, read_identity(report.engine.hello)
    everything = [*results, *report.flow_failures]
    whole, all_flows = (
        not report.stopped and scope.variation is None,
        bool(report.flows) and not scope.narrowed,
    )
    finding = finding_of(results, report.flows, report.flow_failures, report.stopped)
    justified = {
        **(finding._asdict() if report.transcript else {"verdict": finding.verdict}),
        "counts": count(result for result in results if result.binding),
        "advisory_counts": count(result for result in results if not result.binding),
        "failed_clauses": failed_clauses(report.clauses),
        "engine": msgspec.structs.replace(report.engine, name=identity.name, version=identity.version),
        "scope": msgspec.structs.replace(
            scope,
            narrowed=bool(scope.clauses or scope.scenarios),
            black_box="book" not in identity.features,
            unsupported_features=tuple(sorted(row.feature for row in missing_features(results))),
            known_failures=tuple(known.entries) if known else (),
            checked_by_adapter=identity.checked_by_adapter if report.transcript else (),
        ),
        "known_failures": known and match_results(known, everything, whole=whole, all_flows=all_flows),
        "command": whole_command(report.engine.arguments, report.rulebook, scope, report.depth, report.seed),
    }
    for name, value in justified.items():
        yield from differences(name, getattr(report, name), value)


def _in_matrix(report: Report) -> Iterator[str]:
    everything = [*report.results, *report.flow_failures]
    tallies = ClauseTallies(everything, report.causes if report.transcript else None)
    for row in report.clauses:
        status, binding, advisory = tallies.of(row.citation)
        justified = msgspec.structs.replace(row, status=status, binding=binding, advisory=advisory)
        yield from (f"clause matrix, {row.citation}: {one}" for one in differences("", row, justified))
    cited = {citation for result in everything for citation in result.implicated}
    for citation in sorted(cited - {row.citation for row in report.clauses}):
        yield f"clause matrix, {citation}: its row is missing"
