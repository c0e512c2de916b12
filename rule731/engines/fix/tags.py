"""Tags as a user writes them in YAML: checked on load, and filled in when a message is sent."""

import re
from collections.abc import Collection, Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal

from rule731.errors import Problem, nearest
from rule731.suite.yaml_file import YamlFile

Tags = dict[str, str]
"""Tag numbers and their values, in the order they are sent. A value such as `$price` is a placeholder."""
Fields = dict[int, str]
"""A message, or part of one."""

SESSION_TAGS = frozenset({8, 9, 10, 34, 35, 43, 49, 52, 56, 122})
HEADER_TAGS = frozenset({50, 57, 115, 116, 128, 129, 142, 143, 144, 145})
"""Those of the standard header that may differ from one order to the next."""
ORDER_TAGS = SESSION_TAGS | {11, 38, 41, 44, 55, 60}


def is_plain(value: str) -> bool:
    """Whether the text can be a FIX value."""
    return bool(value) and value.isprintable()


def check_tags(
    file: YamlFile, at: str, tags: Tags, reserved: Collection[int], placeholders: Collection[str] = ()
) -> Iterator[Problem]:
    """What is wrong with one mapping of tags."""
    for tag, value in tags.items():
        here = f"{at}.{tag}"
        if not re.fullmatch("[1-9][0-9]{0,8}", tag):
            yield file.problem(here, f"`{tag}` is not a tag number")
        elif int(tag) in reserved:
            yield file.problem(here, f"tag {tag} is filled in by rule731, and cannot be set here")
        elif not is_plain(value):
            yield file.problem(here, f"tag {tag} needs a value, without control characters")
        elif value.startswith("$") and value[1:] not in placeholders:
            hint = nearest(value, (f"${name}" for name in placeholders))
            yield file.problem(here, f"{value} is not one of the placeholders allowed here. {hint}")


def filled(tags: Tags, values: Mapping[str, object]) -> Fields:
    """The tags with their placeholders replaced. One whose value is None is left out."""
    found = ((tag, values[text[1:]] if text.startswith("$") else text) for tag, text in tags.items())
    return {int(tag): text_of(value) for tag, value in found if value is not None}


def text_of(value: object) -> str:
    """A value as FIX writes it: Y or N, and never an exponent."""
    if isinstance(value, bool):
        return "Y" if value else "N"
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def timestamp() -> str:
    """The time now, to the millisecond."""
    return datetime.now(UTC).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]
