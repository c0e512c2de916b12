"""Loads YAML safely: no tags, no duplicate keys, bounded, and every scalar kept as the text typed."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import yaml

from rule731.errors import FileError, Problem
from rule731.suite.text import MAX_FILE_BYTES, plain, read_text
from rule731.suite.yaml_shapes import MisfitError, fitted
from rule731.suite.yaml_syntax import in_plain_words

MAX_DEPTH = 20
MAX_VALUES = 100_000
MAX_KEY_LENGTH = 200

T = TypeVar("T")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_TOO_DEEP = f"is nested more than {MAX_DEPTH} levels deep"
_CURLY_PAIRS = {"\u201c": "\u201d", "\u2018": "\u2019"}


@dataclass
class YamlFile:
    """A file's content, and the line of each value by its path, such as `$[0].versions[1]`."""

    name: str
    content: Any = None
    lines: dict[str, int] = field(default_factory=dict)

    def problem(self, at: str, message: str) -> Problem:
        """A problem with the value at a path, or with the nearest one that holds it."""
        while at and at not in self.lines:
            at = at[:-1]
        return Problem(self.name, self.lines.get(at, 1), message)

    def validated(self, shape: type[T]) -> T:
        """The content as `shape`, with numbers and booleans read from their text."""
        return self.converted(self.content, shape, "$")

    def converted(self, value: object, shape: type[T], start: str) -> T:
        """The value at the path `start` as `shape`."""
        try:
            return msgspec.convert(fitted(value, shape, start), shape, strict=False)
        except MisfitError as error:
            raise FileError(self.problem(error.at, str(error))) from None
        except msgspec.ValidationError as error:
            message, _, inner = str(error).partition(" - at `$")
            raise FileError(self.problem(start + inner.rstrip("`"), message)) from None


def read_yaml(path: Path, name: str, *, scale: int = 1) -> YamlFile:
    """Parses one YAML document. `10.10` stays the text "10.10", so prices are exact.

    `scale` multiplies the limits on size.
    """
    # A curly quote in prose must not become syntax, so quotes are made plain only after parsing.
    text = read_text(path, name, keep_quotes=True, limit=scale * MAX_FILE_BYTES)
    try:
        return _Reader(text, YamlFile(name), scale).read()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        line = mark.line + 1 if mark else 1
        # Some builds of libyaml read far enough ahead to meet their own limit first.
        if "nesting depth" in str(error):
            raise FileError(Problem(name, line, _TOO_DEEP)) from None
        message = in_plain_words(error, "".join(text.split("\n")[line - 1 : line]))
        start = getattr(error, "context_mark", None)
        where = f" (in what starts at line {start.line + 1})" if start and start.line + 1 != line else ""
        raise FileError(Problem(name, line, f"is not valid YAML: {message}{where}")) from None


class _Reader:
    """Builds values from parser events, so that limits apply before anything is expanded."""

    def __init__(self, text: str, file: YamlFile, scale: int) -> None:
        self.max_values, self.max_key_length = scale * MAX_VALUES, scale * MAX_KEY_LENGTH
        self.events = yaml.parse(text, _LOADER)
        self.file = file
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0

    def read(self) -> YamlFile:
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if self.file.lines:
                    raise self._error(event, "holds a second YAML document; remove this --- line")
                self.file.content = self._value(next(self.events), "$", 0)
        return self.file

    def _value(self, event: Any, at: str, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise self._error(event, _TOO_DEEP)
        if getattr(event, "tag", None):
            raise self._error(
                event, f"uses the YAML tag {event.tag}, and tags are not allowed; quote the value"
            )
        self.file.lines.setdefault(at, event.start_mark.line + 1)
        before = self.values
        value: Any
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._error(
                    event, f"refers to *{event.anchor}, which is not defined above; quote the value"
                )
            value, size = self.anchors[event.anchor]
            self._count(event, size)
            return value
        # Long text counts for more, so that aliases cannot multiply it without bound.
        self._count(event, 1 + len(getattr(event, "value", "")) // 100)
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in ("", "~", "null") else self._text(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                value.append(self._value(item, f"{at}[{len(value)}]", depth + 1))
        else:
            value = self._mapping(at, depth)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - before
        return value

    def _mapping(self, at: str, depth: int) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        while not isinstance(key := next(self.events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self._error(
                    key, "has a key that is not plain text; put a value that starts with { in quotes"
                )
            if len(name := self._text(key)) > self.max_key_length:
                raise self._error(key, f"has a key longer than {self.max_key_length} characters")
            inner = f"{at}.{name}"
            if name in mapping:
                first = self.file.lines[inner]
                raise self._error(key, f"has the duplicate key `{name}`, first given at line {first}")
            self.file.lines[inner] = self._line(key)
            mapping[name] = self._value(next(self.events), inner, depth + 1)
        return mapping

    def _text(self, event: Any) -> str:
        """A pair of curly quotes around a whole unquoted value was typed as straight ones."""
        text: str = event.value
        closing = None if event.style else _CURLY_PAIRS.get(text[:1])
        if closing and closing not in text:
            message = "has a curly quote that does not close before the value ends; use straight quotes"
            raise self._error(event, message)
        if closing and text.endswith(closing) and text[0] not in text[1:]:
            text = text[1:-1]
        return plain(text)

    def _count(self, event: Any, values: int) -> None:
        self.values += values
        if self.values > self.max_values:
            raise self._error(event, f"holds more than {self.max_values:,} values")

    def _line(self, event: Any) -> int:
        return int(event.start_mark.line) + 1

    def _error(self, event: Any, message: str) -> FileError:
        return FileError(Problem(self.file.name, self._line(event), message))
