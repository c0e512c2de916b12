"""Judges one mutant in stages, so that a single run gives the black-box figures too."""

import os
import random
from functools import cache
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from rule731 import protocol
from rule731.adapter import answer
from rule731.engines import wire
from rule731.engines.in_process import REFERENCE, find_adapter
from rule731.judging.reply_comparison import same_reply
from rule731.judging.trial import Trial
from rule731.suite.loader import load_suite
from rule731.suite.scenario import Case

STAGES = ("binding scenarios, black box", "all scenarios, black box", "all scenarios, with the book")
STAGE_FOLDER = "RULE731_STAGE_FOLDER"
"""The environment variable that names where each mutant's last stage is written."""


@cache
def _cases_by_stage() -> tuple[list[Case], ...]:
    suite = load_suite()
    # Each scenario runs in one rulebook only. The others could add kills, but take five times as long.
    cases = [Case(scenario, suite.catalogue.rulebook(scenario.rulebooks[0])) for scenario in suite.scenarios]
    # Mixed, so that a mutant soon meets every part of the rule.
    random.Random(731).shuffle(cases)
    with_book = [
        c for c in cases if any(isinstance(probe.request, protocol.Book) for probe in c.scenario.probes)
    ]
    return [c for c in cases if c.binding], [c for c in cases if not c.binding], with_book


def _replies_as_written(engine: Any, case: Case) -> bool:
    """Most cases pass, and this is far cheaper than a trial."""
    try:
        engine.reset(case.reset)
        for probe in case.scenario.probes:
            request = probe.request
            is_book = isinstance(request, protocol.Book)
            reply = engine.book() if is_book else getattr(engine, protocol.op_of(request))(request)
            # Only a trial holds the reason for a rejection to the protocol.
            rejects = any(isinstance(item, protocol.Rejected) for item in reply)
            if rejects or not same_reply(request, probe.expected, tuple(reply)):
                return False
    except Exception:
        return False
    return True


def judge() -> None:
    """Raises `AssertionError` at the first scenario that does not pass."""
    engine = find_adapter(REFERENCE)()
    identity = engine.hello()
    black_box = replace(identity, features=tuple(name for name in identity.features if name != "book"))
    record = Path(os.environ[STAGE_FOLDER], os.environ.get("MUTANT_UNDER_TEST") or "none")
    for stage, cases in enumerate(_cases_by_stage()):
        record.write_text(str(stage))
        for case in cases:
            if _replies_as_written(engine, case):
                continue
            trial = Trial(
                case, identity if stage == 2 else black_box, lambda r: wire.to_json(answer(engine, r))
            )
            assert trial.run() == "passed", case.scenario.id
