"""Fits typed YAML to a type: takes what has one meaning, and shows by example what does not fit."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime
from functools import cache
from typing import Annotated, Any

import msgspec
from msgspec import inspect as types

from rule731.errors import nearest

_TRUTH = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)
# 03/04/2026 is not among them: it is another day in London than in New York.
_DATES = ("%Y-%m-%d", "%Y/%m/%d", "%d %B %Y", "%d %b %Y", "%B %d, %Y", "%b %d, %Y")
_LISTS = (types.VarTupleType, types.ListType, types.SetType, types.FrozenSetType)
_CHECKED = (*_LISTS, types.BoolType, types.LiteralType, types.NoneType, types.StructType, types.DictType)

_type_info = cache(types.type_info)


class MisfitError(Exception):
    """A value that cannot be read as its type. The message never quotes it, as it may be a secret."""

    def __init__(self, at: str, message: str) -> None:
        super().__init__(message)
        self.at = at


def fitted(value: object, shape: Any, at: str) -> object:
    """The value at the path `at`, ready for `msgspec.convert`."""
    return _fit(value, _type_info(shape), at, "")


def _fit(value: Any, kind: types.Type, at: str, key: str) -> object:
    choices = kind.types if isinstance(kind, types.UnionType) else (kind,)
    for choice in choices:
        if isinstance(choice, types.StructType) and isinstance(value, dict):
            return dict(_fields(value, choice, at))
        if isinstance(choice, types.DictType) and isinstance(value, dict):
            return dict(_pairs(value, choice, at, key))
        if isinstance(choice, _LISTS) and isinstance(value, list):
            if len(value) < (choice.min_length or 0):
                raise MisfitError(at, f"{_subject(key)} is an empty list; give it an entry")
            return [_fit(item, choice.item_type, f"{at}[{n}]", f"{key}[]") for n, item in enumerate(value)]
        with suppress(ValueError, msgspec.ValidationError):
            return _single(value, choice)
    wanted = [one for one in choices if not isinstance(one, types.NoneType)]
    message = f"{_subject(key)} must be {', or '.join(map(_described, wanted))}"
    if key.isidentifier() and (example := _example(wanted[0])):
        message += f", as in `{key}: {example}`"
    if isinstance(wanted[0], types.StrType) and isinstance(value, dict | list):
        message += "; put it in straight quotes if it holds a colon or starts with a bracket"
    raise MisfitError(at, message)


def _fields(value: dict[str, Any], kind: types.StructType, at: str) -> Iterator[tuple[str, object]]:
    fields = {field.encode_name: field for field in kind.fields}
    for name in value:
        if name not in fields and kind.forbid_unknown_fields:
            raise MisfitError(f"{at}.{name}", f"unknown field `{name}`. {nearest(name, fields)}")
    for name, field in fields.items():
        if name in value:
            yield name, _fit(value[name], field.type, f"{at}.{name}", name)
        elif field.required:
            message = f"missing required field `{name}`; add `{name}:` with {_described(field.type)}"
            raise MisfitError(at, message)


def _pairs(value: dict[str, Any], kind: types.DictType, at: str, key: str) -> Iterator[tuple[str, object]]:
    for name, item in value.items():
        try:
            _single(name, kind.key_type)
        except (ValueError, msgspec.ValidationError):
            message = f"each key of {_subject(key)} must be {_described(kind.key_type)}"
            raise MisfitError(f"{at}.{name}", message) from None
        yield name, _fit(item, kind.value_type, f"{at}.{name}", name)


def _single(value: Any, kind: types.Type) -> object:
    """Raises `ValueError` if the value is not of this kind."""
    text = value if isinstance(value, str) else ""
    match kind:
        case types.BoolType() if text.lower() in _TRUTH:
            return _TRUTH[text.lower()]
        case types.DateType():
            return _date(text)
        case types.IntType() | types.FloatType():
            number = int(text) if isinstance(kind, types.IntType) else float(text)
            limits = {name: getattr(kind, name) for name in ("ge", "gt", "le", "lt")}
            return msgspec.convert(number, Annotated[type(number), msgspec.Meta(**limits)])
        case types.StrType(None, None, None) if isinstance(value, str):
            return value
        case types.StrType():
            limits = {name: getattr(kind, name) for name in ("pattern", "min_length", "max_length")}
            return msgspec.convert(value, Annotated[str, msgspec.Meta(**limits)])
        case types.LiteralType(values) if text in map(str, values):
            return next(one for one in values if str(one) == text)
        case types.NoneType() if value is None:
            return None
        case types.VarTupleType(types.StrType()) | types.ListType(types.StrType()) if (
            text and "," not in text
        ):
            return [text]
    if isinstance(kind, _CHECKED):
        raise ValueError
    return value


def _date(text: str) -> date:
    for form in _DATES:
        with suppress(ValueError):
            return datetime.strptime(text, form).date()
    raise ValueError


def _subject(key: str) -> str:
    name = key.rstrip("[]")
    return f"each entry of `{name}`" if name and name != key else f"`{key}`" if name else "this"


def _described(kind: types.Type) -> str:
    match kind:
        case types.BoolType():
            return "yes or no"
        case types.DateType():
            return "a date with the year first, then the month"
        case types.IntType() | types.FloatType():
            bounds = {"at least": kind.ge, "above": kind.gt, "at most": kind.le, "below": kind.lt}
            limits = " and ".join(f"{words} {bound}" for words, bound in bounds.items() if bound is not None)
            noun = "a whole number" if isinstance(kind, types.IntType) else "a number"
            return f"{noun} that is {limits}" if limits else noun
        case types.LiteralType(values):
            return f"one of {', '.join(map(str, values))}"
        case types.StructType():
            return f"`name: value` lines, with names such as `{kind.fields[0].encode_name}`"
        case types.DictType():
            return "`name: value` lines"
        case types.UnionType():
            return _described(kind.types[0])
    return "a list" if isinstance(kind, _LISTS) else "plain text"


def _example(kind: types.Type) -> str | None:
    match kind:
        case types.BoolType():
            return "yes"
        case types.DateType():
            return "2026-03-24"
        case types.IntType() | types.FloatType():
            return str(max(kind.ge or 0, min(kind.le or 10, 10)))
        case types.VarTupleType(item) | types.ListType(item):
            inner = "one, another" if isinstance(item, types.StrType) else _example(item)
            return inner and f"[{inner}]"
    return None
