"""A suite of two rulebooks and two clauses, which tests spoil in one way at a time."""

import shutil

import pytest

from rule731.errors import FileError
from rule731.suite.folder import Folder, added_folder
from rule731.suite.loader import load_folders
from tests.support import ROOT

FEATURE = """\
Feature: Small

  @term(Limit)
  Scenario: Two Limit Orders trade
    Given Order 1 rests as a Limit Order to sell 1000 at $10.10
    When Order 2 arrives as a Limit Order to buy 1000 at $10.10
    Then Order 2 takes 1000 from Order 1 at $10.10

  @7.31(d)(3)(E)(i) @with:mpl-alo-one-mpv
  Scenario: Half a cent isn't enough
    Given the Away Market quotes $10.00 x $10.05
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $10.02
    When Order 2 arrives as an MPL-ALO Order to buy 100 at $10.05
    Then nothing trades

  @7.31(d)(3)(E)(i) @without:mpl-alo-one-mpv
  Scenario: Half a cent is enough
    Given the Away Market quotes $10.00 x $10.05
    And Order 1 rests as a Non-Displayed Limit Order to sell 100 at $10.02
    When Order 2 arrives as an MPL-ALO Order to buy 100 at $10.05
    Then Order 2 takes 100 from Order 1 at $10.02
"""
CLAUSES = """\
- id: limit
  title: Limit Order
  versions:
    - from: [nyse-2023-40]
      citation: term(Limit)
      summary: It trades at its limit or better.
      sources: [protocol]
- id: mpl-alo.taking
  title: When an MPL-ALO Order takes
  versions:
    - from: [nyse-2023-40]
      citation: 7.31(d)(3)(E)(i)
      summary: Any improvement will do.
      sources: [SR-1 description]
    - from: [nyse-2024-41]
      summary: It needs one MPV of improvement.
"""
FILES = {
    "features/small.feature": FEATURE,
    "fixtures/clauses.yaml": CLAUSES,
    "fixtures/filings.yaml": "- {number: SR-1, exchange: nyse, subject: A filing}\n",
    "fixtures/provisions.yaml": "- {name: mpl-alo-one-mpv, summary: One MPV}\n",
    "fixtures/readings.yaml": "- {id: G, question: Routing, answer: So}\n",
    "fixtures/rulebooks.yaml": (
        "- {id: nyse-2024-41, title: New, default: true, amends: nyse-2023-40, adds: [mpl-alo-one-mpv]}\n"
        "- {id: nyse-2023-40, title: Old, exchange: nyse}\n"
    ),
}


class SmallSuite:
    """Its files stand in for the bundled ones. Those under `team/` are an added suite."""

    def __init__(self, root):
        self.root = root
        shutil.copytree(ROOT / "steps", root / "steps", ignore=shutil.ignore_patterns("__pycache__"))
        for name, text in FILES.items():
            self.write(name, text)

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def load(self):
        team = self.root / "team"
        return load_folders(
            [Folder(self.root, added=False), *([added_folder(team)] if team.exists() else [])]
        )

    def lines(self, problems):
        return [str(problem).replace(f"{self.root.as_posix()}/", "") for problem in problems]

    def refusals(self):
        with pytest.raises(FileError) as caught:
            self.load()
        return self.lines(caught.value.problems)


def assert_problems(lines, *expected):
    """There is one line for each pair of a place and some words of the cause, and no other."""
    assert [line.split(": ")[0] for line in lines] == [place for place, _ in expected], lines
    for line, (_, cause) in zip(lines, expected, strict=True):
        assert cause in line
