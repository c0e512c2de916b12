"""Loads YAML safely: no tags, no duplicate keys, bounded, and every scalar kept as the text typed."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import yaml

from rule731.errors import FileError, Problem
from rule731.suite.text import read_text

MAX_DEPTH = 20
MAX_VALUES = 100_000

T = TypeVar("T")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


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
        try:
            return msgspec.convert(self.content, shape, strict=False)
        except msgspec.ValidationError as error:
            message, _, at = str(error).partition(" - at `")
            at = at.rstrip("`") or "$"
            if unknown := re.search(r"unknown field `(.*)`", message):
                at = f"{at}.{unknown[1]}"
            raise FileError(self.problem(at, f"{message} (at {at})")) from None


def read_yaml(path: Path, name: str) -> YamlFile:
    """Parses one YAML document. `10.10` stays the text "10.10", so prices are exact."""
    reader = _Reader(read_text(path, name), YamlFile(name))
    try:
        return reader.read()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        message = f"is not valid YAML: {getattr(error, 'problem', error)}"
        raise FileError(Problem(name, mark.line + 1 if mark else 1, message)) from None


class _Reader:
    """Builds values from parser events, so that limits apply before anything is expanded."""

    def __init__(self, text: str, file: YamlFile) -> None:
        self.events = yaml.parse(text, _LOADER)
        self.file = file
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0

    def read(self) -> YamlFile:
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if self.file.lines:
                    raise self._error(event, "holds a second YAML document")
                self.file.content = self._value(next(self.events), "$", 0)
        return self.file

    def _value(self, event: Any, at: str, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise self._error(event, f"is nested more than {MAX_DEPTH} levels deep")
        if getattr(event, "tag", None):
            raise self._error(event, f"uses the YAML tag {event.tag}, and tags are not allowed")
        self.file.lines.setdefault(at, event.start_mark.line + 1)
        before = self.values
        value: Any
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._error(event, f"refers to *{event.anchor}, which is not defined above")
            value, size = self.anchors[event.anchor]
            self._count(event, size)
            return value
        self._count(event, 1)
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in ("", "~", "null") else event.value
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
                raise self._error(key, "has a key that is not plain text")
            if key.value in mapping:
                raise self._error(key, f"has the duplicate key `{key.value}`")
            inner = f"{at}.{key.value}"
            self.file.lines[inner] = self._line(key)
            mapping[key.value] = self._value(next(self.events), inner, depth + 1)
        return mapping

    def _count(self, event: Any, values: int) -> None:
        self.values += values
        if self.values > MAX_VALUES:
            raise self._error(event, f"holds more than {MAX_VALUES:,} values")

    def _line(self, event: Any) -> int:
        return int(event.start_mark.line) + 1

    def _error(self, event: Any, message: str) -> FileError:
        return FileError(Problem(self.file.name, self._line(event), message))
