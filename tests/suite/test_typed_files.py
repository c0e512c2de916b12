"""Files as people save them, and files that are too large."""

import pytest

from rule731.errors import FileError, UsageError
from rule731.suite.catalogue import normal_citation
from rule731.suite.folder import added_folder
from rule731.suite.yaml_file import read_yaml
from tests.suite.small_suite import FEATURE, FILES, assert_problems

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.replace("'", "\u2019").replace("L-A", "L\u2013A").encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "Ctrl-Z": lambda text: text + "\x1a",
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0"),
    "en dashes": lambda text: text.replace("-", "\u2013"),
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
}
TYPED = [
    ("1000", "1,000"),
    ("$", ""),
    ("$10.10", "$ 10.1"),
    (" x ", " \u00d7 "),
    ("@7.31", "@Rule 7.31"),
    ("@7.31(d)(3)(E)(i) ", "@NYSE Rule 7.31 (d)(3)(E)(i), "),
    ("    ", "\t"),
    ("trades\n", "trades.\n"),
]


def meaning(suite):
    return [(s.id, s.line, s.clause_ids, s.rulebooks, s.probes) for s in suite.scenarios], suite.catalogue


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_however_the_files_are_saved_they_mean_the_same(small, save):
    clean = meaning(small.load())
    for name, text in FILES.items():
        small.write(name, save(text))
    assert meaning(small.load()) == clean


@pytest.mark.parametrize(("old", "new"), TYPED)
def test_however_a_value_is_typed_it_means_the_same(small, old, new):
    clean = meaning(small.load())
    small.edit("features/small.feature", old, new)
    assert meaning(small.load()) == clean


@pytest.mark.parametrize(
    "typed", ["Rule 7.31(d)(3)", "NYSE rule\u00a07.31 (d) (3).", "\u00a7 7.31(d)(3)", "(d)(3)"]
)
def test_a_citation_can_be_typed_as_lawyers_write_it(typed):
    assert normal_citation(typed) == "7.31(d)(3)"


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("Feature: \u2013\n\n# ".encode() + b"\x96", 3, "not wholly UTF-8"),
        ("Feature: \u010a\n\n".encode("utf-16-le") + b"\x00\xd8a\x00", 3, "not wholly UTF-8"),
        ("Feature: X\n\u0437\u0430\u044f\u0432\u043a\u0430".encode("cp1251"), 2, "save it as UTF-8"),
        ("\n" * 20_001, 20_001, "20,000 lines"),
        ("@a\n" * 30, 21, "20 lines in a row"),
        (b"Feature: X\n\x1b[2J", 2, "U+001B"),
        (b"#" * 1_000_001, 1, "1,000,000 bytes"),
        (FEATURE + "    And " + "x" * 501, 22, "500 characters"),
        (FEATURE + "|" + " " * 600 + "|", 22, "500 characters"),
        (
            FEATURE + "    And nothing trades\n" * 2000 + "Examples:\n|a|\n" + "|1|\n" * 2000,
            17,
            "written out",
        ),
    ],
    ids=lambda value: value[:20] if isinstance(value, str | bytes) else None,
)
def test_a_feature_file_that_cannot_be_taken_is_refused_with_the_cause(small, content, line, cause):
    small.write("features/x.feature", content)
    assert_problems(small.refusals(), (f"features/x.feature:{line}", cause))


def test_the_search_for_problems_in_one_file_ends(small):
    small.write("features/small.feature", FEATURE + "    And it rains\n" * 5000)
    lines = small.refusals()
    assert len(lines) == 101
    assert "rest of the file was not checked" in lines[-1]


def yaml_of(tmp_path, text):
    (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    return read_yaml(tmp_path / "a.yaml", "a.yaml").content


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("\u201cDisplayed\u201d means shown", '"Displayed" means shown'),
        ("\u201cA\u201d or \u201cB\u201d", '"A" or "B"'),
        ('"the \u201cPBBO\u201d moves"', 'the "PBBO" moves'),
        ("'the order\u2019s limit'", "the order's limit"),
        ("\u2019tis so", "'tis so"),
        (">-\n  \u201cAll of it\u201d", '"All of it"'),
        ("\u201c7.31(d)(3)\u201d", "7.31(d)(3)"),
        ("[\u2018a\u2019, \u201cb\u201d]", ["a", "b"]),
        ("10.10", "10.10"),
        ("no", "no"),
    ],
)
def test_a_yaml_value_stays_what_was_typed(tmp_path, typed, value):
    assert yaml_of(tmp_path, f"key: {typed}\n") == {"key": value}


ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("a: 1\nb: 2\na: 3\n", "a.yaml:3", "duplicate key `a`, first given at line 1"),
        ("a: 1\nb: !!python/name:os.getcwd\n", "a.yaml:2", "tags are not allowed"),
        ("a: 1\n---\nb: 2\n", "a.yaml:2", "second YAML document"),
        ("a:\n\tb: 1\n", "a.yaml:2", "not tabs"),
        ("a: 1\nb: Note: this\n", "a.yaml:2", "straight quotes"),
        ("a: 1\nb: \u201cOrder #1\u201d\n", "a.yaml:2", "curly quote that does not close"),
        ("a: 'open\nb: 2\n", "a.yaml:3", "starts at line 1"),
        ("\n" + "[" * 400_000, "a.yaml:2", "more than 20 levels"),
        (ALIASES, "a.yaml:6", "more than 100,000 values"),
        (f"a: &a {'x' * 500_000}\nb: [{'*a, ' * 50}]", "a.yaml:2", "more than 100,000 values"),
        ("a: &a [*a]\n", "a.yaml:1", "not defined above"),
    ],
    ids=lambda value: value[:20],
)
def test_yaml_that_cannot_be_taken_is_refused_with_the_cause(tmp_path, text, place, cause):
    with pytest.raises(FileError) as caught:
        yaml_of(tmp_path, text)
    assert_problems(list(map(str, caught.value.problems)), (place, cause))


@pytest.mark.parametrize(
    "name", ["team/a.feature.txt", "team/clauses.yaml", "team/fixtures/clauses.yaml.txt"]
)
def test_a_file_that_would_be_passed_over_is_reported(small, name):
    small.write(name, "")
    assert_problems(small.refusals(), (f"{name}:1", "would not be read"))


def test_linked_folders_are_read_once_and_a_broken_link_is_reported(small):
    small.write("elsewhere/mine.feature", FEATURE)
    small.write("team/.hidden/old.feature", "not Gherkin")
    (small.root / "team/linked").symlink_to(small.root / "elsewhere")
    (small.root / "team/loop").symlink_to(small.root / "team")
    assert [feature.name.split("/team/")[-1] for feature in small.load().features[1:]] == [
        "linked/mine.feature"
    ]
    (small.root / "team/gone.feature").symlink_to(small.root / "nowhere")
    assert_problems(small.refusals(), ("team/gone.feature:1", "cannot be read"))


@pytest.mark.parametrize(
    ("name", "cause"),
    [("none", "does not exist"), ("steps", "has no .feature"), ("fixtures/clauses.yaml", "is a file")],
)
def test_a_suite_folder_must_hold_a_suite(small, name, cause):
    with pytest.raises(UsageError, match=cause):
        added_folder(small.root / name)
