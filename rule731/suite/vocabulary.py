"""The registry of sentences. A suite's `steps/` modules fill it through `sentence`."""

import re
import runpy
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from inspect import isfunction
from pathlib import Path
from typing import TypeVar

from rule731.errors import Problem, nearest
from rule731.protocol import Auction, AwayQuote, Bands, UnreadableRequestError
from rule731.suite.folder import Folder
from rule731.suite.problems import Problems
from rule731.suite.scenario import Meaning, Table

PRICE = r"\$? ?\d{1,3}(?:,\d{3})+(?:\.\d+)?|\$? ?\d+(?:\.\d+)?|\$? ?\.\d+"
SHARES = r"-?\d{1,3}(?:,\d{3})+|-?\d+"
ORDER_ID = r"[A-Za-z0-9_-]+"
MAX_STEP_LENGTH = 500

Reader = TypeVar("Reader", bound=Callable[..., Meaning | Sequence[Meaning]])


class SentenceError(Exception):
    """A sentence that is unknown, ambiguous, or has a value that cannot be read."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row
        """Which row of the step's table is at fault; the header is row 0."""


class UnknownSentenceError(SentenceError):
    """No sentence matches."""


@dataclass(frozen=True)
class Sentence:
    """A pattern, and the function that turns its named groups into a request or an expectation."""

    pattern: re.Pattern[str]
    example: str
    takes_table: bool
    read: Callable[..., Meaning | Sequence[Meaning]]
    path: str = ""
    line: int = 1


def sentence(pattern: str, example: str, *, takes_table: bool = False) -> Callable[[Reader], Reader]:
    """Declares a sentence. In the pattern, `{name:price}`, `{name:shares}` and `{name:id}` are groups."""
    kinds = {"price": PRICE, "shares": SHARES, "id": ORDER_ID}
    expanded = re.sub(r"\{(\w+):(\w+)\}", lambda slot: f"(?P<{slot[1]}>{kinds[slot[2]]})", pattern)

    def declare(read: Reader) -> Reader:
        compiled = re.compile(expanded, re.IGNORECASE | re.ASCII)
        declared = Sentence(compiled, example, takes_table, read, line=read.__code__.co_firstlineno)
        read.__dict__["sentences"] = (*read.__dict__.get("sentences", ()), declared)
        return read

    return declare


def read_price(text: str) -> Decimal:
    """A typed price, with or without its dollar sign."""
    if not re.fullmatch(PRICE, text, re.ASCII) or len(text) > 15:
        raise SentenceError(f"`{text}` is not a price; write it as $10.05")
    return Decimal(re.sub(r"[$, ]", "", text))


def read_shares(text: str) -> int:
    """A typed number of shares, with or without thousands commas."""
    if not re.fullmatch(SHARES, text, re.ASCII) or len(text) > 15:
        raise SentenceError(f"`{text}` is not a number of shares; write it as 1,000 or 1000")
    return int(text.replace(",", ""))


@dataclass(frozen=True)
class Vocabulary:
    """Every sentence that scenarios may use."""

    sentences: tuple[Sentence, ...]
    _already_read: dict[tuple[str, Table], tuple[Meaning, ...]] = field(
        default_factory=dict, compare=False, repr=False
    )

    def matching(self, text: str) -> list[tuple[Sentence, re.Match[str]]]:
        """Each sentence that matches the whole of a step."""
        text = _tidy(text)
        if len(text) > MAX_STEP_LENGTH:
            return []
        return [(known, match) for known in self.sentences if (match := known.pattern.fullmatch(text))]

    def read(self, text: str, table: Table = ()) -> tuple[Meaning, ...]:
        """What a step stands for. Exactly one sentence must match the whole of it."""
        if (text, table) not in self._already_read:
            self._already_read[text, table] = self._read(_tidy(text), table)
        return self._already_read[text, table]

    def _read(self, text: str, table: Table) -> tuple[Meaning, ...]:
        if len(text) > MAX_STEP_LENGTH:
            raise SentenceError(f"a step is limited to {MAX_STEP_LENGTH} characters")
        matches = self.matching(text)
        if not matches:
            hint = nearest(text, (f'"{known.example}"' for known in self.sentences))
            raise UnknownSentenceError(f'unknown sentence "{text}". {hint}')
        if len(matches) > 1:
            rivals = " and ".join(f'"{known.example}" ({known.path}:{known.line})' for known, _ in matches)
            raise SentenceError(f'ambiguous sentence "{text}": it matches both {rivals}')
        [(known, match)] = matches
        if known.takes_table != bool(table):
            raise SentenceError(f'"{text}" {"needs a" if known.takes_table else "takes no"} table')
        try:
            meaning = known.read(**match.groupdict(), **({"table": table} if table else {}))
        except SentenceError:
            raise
        except (Exception, SystemExit) as error:
            raise SentenceError(f'the code behind "{known.example}" failed: {error!r}') from error
        meanings = tuple(meaning) if isinstance(meaning, Sequence) else (meaning,)
        if not meanings or not all(isinstance(one, Meaning) for one in meanings):
            raise SentenceError(f'the code behind "{known.example}" gave no request or expectation')
        try:
            for one in meanings:
                if isinstance(one, AwayQuote | Bands | Auction):
                    one.check()
        except UnreadableRequestError as error:
            # A right engine would refuse the request, and be failed for it.
            raise SentenceError(str(error)) from None
        return meanings


def _tidy(text: str) -> str:
    return " ".join(text.split()).removesuffix(".")


def load_vocabulary(folders: Sequence[Folder]) -> Vocabulary:
    """Runs each module in `steps/` and gathers the sentences that it declares."""
    sentences: dict[Sentence, Sentence] = {}
    problems = Problems()
    for folder in folders:
        for path in folder.files("steps", ".py"):
            name = folder.name_of(path)
            try:
                values = runpy.run_path(str(path)).values()
            except (Exception, SystemExit) as error:
                problems.add(Problem(name, line_at_fault(error, path), f"failed to load: {error!r}"))
                continue
            for declared in (
                one for value in filter(isfunction, values) for one in vars(value).get("sentences", ())
            ):
                sentences.setdefault(declared, replace(declared, path=name))
    problems.raise_any()
    return Vocabulary(tuple(sentences.values()))


def line_at_fault(error: BaseException, path: Path) -> int:
    """The line of a user's Python file at which an error arose."""
    lines = [
        frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)
    ]
    return (lines[-1] if lines else getattr(error, "lineno", None)) or 1
