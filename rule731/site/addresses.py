"""Where each page lies. An address depends on an id alone, so links to it keep working."""

import hashlib
import re

from rule731.suite.feature_file import slug
from rule731.suite.scenario import Scenario

MAX_NAME = 90


def key(name: str) -> str:
    """A name that is safe in any file system and address. Different names give different keys."""
    if len(name) <= MAX_NAME and re.fullmatch(r"[a-z0-9]+([._/-][a-z0-9]+)*", name):
        return name.replace("/", "--")
    readable = "-".join(re.findall(r"[a-z0-9]+", name.lower()))[: MAX_NAME - 11]
    return f"{readable}_{hashlib.sha256(ascii(name).encode()).hexdigest()[:10]}"


def clause(clause_id: str) -> str:
    """A clause's page, whatever number a rulebook gives it."""
    return f"clauses/{key(clause_id)}.html"


def guarantee(guarantee_id: str) -> str:
    """A guarantee's page."""
    return f"guarantees/{key(guarantee_id)}.html"


def rulebook(rulebook_id: str) -> str:
    """A rulebook's outline."""
    return f"rulebooks/{key(rulebook_id)}.html"


def scenario(written: Scenario) -> str:
    """A written scenario's page, which holds its mirror image too."""
    return f"scenarios/{key(written.id)}.html"


def filing(number: str) -> str:
    """A filing's page. File numbers are written in capitals."""
    return f"filings/{key(number.swapcase())}.html"


def reading(reading_id: str) -> str:
    """The fragment of an open reading on its page."""
    return f"reading-{key(reading_id.swapcase())}"


def term(name: str) -> str:
    """The fragment of a glossary entry."""
    return f"term-{slug(name)}"
