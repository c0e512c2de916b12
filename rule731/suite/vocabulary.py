"""The registry of sentences. A suite's `steps/` modules fill it through `sentence`."""

import re
import runpy
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from rule731.errors import FileError, Problem, nearest
from rule731.suite.folder import Folder
from rule731.suite.scenario import Meaning, Table

PRICE = r"\$? ?\d{1,3}(?:,\d{3})+(?:\.\d+)?|\$? ?\d+(?:\.\d+)?|\$? ?\.\d+"
SHARES = r"-?\d{1,3}(?:,\d{3})+|-?\d+"
ORDER_ID = r"[A-Za-z0-9_-]+"

Reader = TypeVar("Reader", bound=Callable[..., Meaning | Sequence[Meaning]])


class SentenceError(Exception):
    """A sentence that is unknown, ambiguous, or has a value that cannot be read."""


@dataclass(frozen=True)
class Sentence:
    """A pattern, and the function that turns its named groups into a request or an expectation."""

    pattern: re.Pattern[str]
    example: str
    takes_table: bool
    read: Callable[..., Meaning | Sequence[Meaning]]


def sentence(pattern: str, example: str, *, takes_table: bool = False) -> Callable[[Reader], Reader]:
    """Declares a sentence. In the pattern, `{name:price}`, `{name:shares}` and `{name:id}` are groups."""
    kinds = {"price": PRICE, "shares": SHARES, "id": ORDER_ID}
    expanded = re.sub(r"\{(\w+):(\w+)\}", lambda slot: f"(?P<{slot[1]}>{kinds[slot[2]]})", pattern)

    def declare(read: Reader) -> Reader:
        declared = Sentence(re.compile(expanded, re.IGNORECASE | re.ASCII), example, takes_table, read)
        read.__dict__["sentence"] = declared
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

    def read(self, text: str, table: Table = ()) -> tuple[Meaning, ...]:
        """What a step stands for. Exactly one sentence must match the whole of it."""
        text = " ".join(text.split()).removesuffix(".")
        matches = [(known, match) for known in self.sentences if (match := known.pattern.fullmatch(text))]
        if not matches:
            hint = nearest(text, (f'"{known.example}"' for known in self.sentences))
            raise SentenceError(f'unknown sentence "{text}". {hint}')
        if len(matches) > 1:
            rivals = " and ".join(f'"{known.example}"' for known, _ in matches)
            raise SentenceError(f'ambiguous sentence "{text}": it matches both {rivals}')
        [(known, match)] = matches
        if known.takes_table != bool(table):
            raise SentenceError(f'"{text}" {"needs a" if known.takes_table else "takes no"} table')
        try:
            meaning = known.read(**match.groupdict(), **({"table": table} if table else {}))
        except SentenceError:
            raise
        except Exception as error:
            raise SentenceError(f'the code behind "{known.example}" failed: {error!r}') from error
        meanings = tuple(meaning) if isinstance(meaning, Sequence) else (meaning,)
        if not meanings or not all(isinstance(one, Meaning) for one in meanings):
            raise SentenceError(f'the code behind "{known.example}" gave no request or expectation')
        return meanings


def load_vocabulary(folders: Sequence[Folder]) -> Vocabulary:
    """Runs each module in `steps/` and gathers the sentences that it declares."""
    sentences: dict[Sentence, None] = {}
    for folder in folders:
        for path in folder.files("steps", ".py"):
            try:
                names = runpy.run_path(str(path))
            except (Exception, SystemExit) as error:
                line = getattr(error, "lineno", None) or 1
                raise FileError(Problem(folder.name_of(path), line, f"failed to load: {error!r}")) from None
            for value in names.values():
                if isinstance(declared := getattr(value, "sentence", None), Sentence):
                    sentences[declared] = None
    return Vocabulary(tuple(sentences))
