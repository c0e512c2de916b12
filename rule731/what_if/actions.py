"""Reads one typed line as actions. The keywords of Gherkin are optional."""

import re
from collections.abc import Sequence

from rule731.errors import UsageError
from rule731.protocol import Command
from rule731.suite.corrections import Setting, refusal
from rule731.suite.scenario import Rests, RoundLot
from rule731.suite.text import plain
from rule731.suite.vocabulary import SentenceError, Vocabulary

Action = Command | RoundLot

_KEYWORD = re.compile(r"(?i)^(?:(?:given|when|then|and|but|what if)\b|\*|-|\d+[.)](?= ))[\s:,]*")
_NO_ACTION = re.compile(r"$|#|@|(?:Feature|Rule|Background|Scenario|Example):")


def read_actions(line: str, earlier: Sequence[Action], vocabulary: Vocabulary) -> list[Action]:
    """Nothing, for a blank line, a comment or a heading. Raises `UsageError` for what is no action."""
    line = plain(line).strip()
    if _NO_ACTION.match(line):
        return []
    text = _KEYWORD.sub("", line).removesuffix("?")
    try:
        meanings = vocabulary.read(text)
    except SentenceError as error:
        raise UsageError(refusal(error, text, Setting("Action", tuple(earlier)), vocabulary)) from None
    # Whether an order rests is part of the answer.
    asked = [meaning.order if isinstance(meaning, Rests) else meaning for meaning in meanings]
    actions = [meaning for meaning in asked if isinstance(meaning, Action)]
    if len(actions) < len(asked):
        raise UsageError(f'"{text}" is an outcome; give only actions, and the outcomes are the answer')
    if any(isinstance(action, RoundLot) for action in [*actions][0 if earlier else 1 :]):
        raise UsageError("the round lot can be set only by the first line")
    return actions
