"""Runs that these tests share, each made once."""

import json
from contextlib import ExitStack
from functools import cache
from subprocess import CompletedProcess
from unittest.mock import patch

import msgspec
from click.testing import CliRunner

from rule731.certify import Certification, certify
from rule731.cli import main
from rule731.engines.choice import EngineChoice
from rule731.judging.verdict import Report
from rule731.reports import stored
from rule731.reports.archive.verify import examine
from rule731.suite.loader import load_suite
from tests.reports.support import bundled

SUBTLE = "tests.judging.engines"
HELD_BACK = "7.31(d)(3)(E)(ii)(b)"
RANKING = "7.36(c)"


@cache
def certified(engine=None, depth="written", **job):
    return certify(Certification(EngineChoice(engine), depth=depth, **job), bundled())


def invoke(*arguments):
    """The command line in this process, with the bundled suite loaded only once."""

    def load(added=()):
        return load_suite(added) if added else bundled()

    with ExitStack() as patches:
        for command in ("certify", "verify"):
            patches.enter_context(patch(f"rule731.cli.{command}.load_suite", load))
        done = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    return CompletedProcess(arguments, done.exit_code, done.stdout, done.stderr)


def document_of(report):
    return json.loads(stored.render(stored.sealed(report)))


def findings(document, *, reseal=True):
    """With the digest made to fit, as a careful editor would, so that only the evidence can tell."""
    if reseal:
        document["digest"] = stored.digest_of(document)
    return "\n".join(examine(msgspec.convert(document, Report), document, bundled()).findings)


def first(document, status):
    return next(result for result in document["results"] if result["status"] == status)


def failed_clause(document):
    return next(clause for clause in document["clauses"] if clause["status"] == "failed")
