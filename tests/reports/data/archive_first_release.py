"""Prints what release 6dfa882's suite demanded. Run with that release, piped through xz, it made
`rule731/reports/archive/first_release.json.xz`."""

import sys

import msgspec

from rule731 import needs, wire
from rule731.suite.loader import load_suite

suite = load_suite()
scripts = {
    scenario.id: {
        "title": scenario.title,
        "path": scenario.path,
        "line": scenario.line,
        "round_lot": scenario.round_lot,
        "needs": sorted(map(sorted, needs.needs(scenario))),
        "probes": [[wire.request_to_json(probe.request), probe.expected] for probe in scenario.probes],
    }
    for scenario in suite.scenarios
}
rulebooks = {
    book.id: {
        "title": book.title,
        "not_offered": sorted(map(sorted, book.not_offered)),
        "clauses": [
            [one.id, one.citation, one.title, one.summary, list(map(str, one.sources)), one.assumed]
            for one in book.clauses.values()
        ],
        "cases": {
            case.scenario.id: [[clause.citation for clause in case.clauses], case.readings]
            for case in suite.cases(book)
        },
    }
    for book in suite.catalogue.rulebooks.values()
}
archive = {"digest": suite.digest, "scripts": scripts, "rulebooks": rulebooks}
sys.stdout.buffer.write(msgspec.json.encode(archive))
