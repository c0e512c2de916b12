"""`diff`, `explain` and `rulebooks`."""

import json
from decimal import Decimal

import pytest
from click.testing import CliRunner

from rule731.changes import as_json, as_markdown, as_terminal, compare
from rule731.changes.history import explain
from rule731.cli import main
from rule731.errors import UsageError
from rule731.protocol import Accepted, Trade


def invoke(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def between(suite, old, new):
    return compare(suite, suite.catalogue.rulebook(old), suite.catalogue.rulebook(new))


@pytest.fixture(scope="module")
def in_2024(suite):
    return between(suite, "nyse-2023-40", "nyse-2024-41")


def test_clauses_are_matched_by_identity_and_not_by_number(in_2024):
    kinds = {change.clause.citation.removeprefix("7.31(d)(3)(E)"): change.kind for change in in_2024.clauses}
    expected = {"(i)": "changed", "(ii)(b)": "added", "(iii)": "changed", "(iv)": "renumbered"}
    assert expected.items() <= kinds.items()


def test_the_first_example_of_2024_ends_differently_and_the_second_does_not(in_2024):
    examples = [one for one in in_2024.differences if "2024_examples" in one.scenario.path]
    assert examples
    for difference in examples:
        assert difference.scenario.title.startswith("First example")
        assert difference.first.old.events == (Accepted("3"), Trade("3", "1", Decimal("10.02"), 90))
        assert difference.first.new.events == (Accepted("3"),)
        assert "mpl-alo.taking" in [change.clause.id for change in difference.accounted_for_by]


def test_a_rulebook_does_not_differ_from_itself(small):
    comparison = between(small.load(), "nyse-2024-41", "nyse-2024-41")
    assert (comparison.clauses, comparison.differences, comparison.sequences_run) == ((), (), 2)


def test_scenarios_with_the_same_orders_are_one_difference(small):
    [difference] = between(small.load(), "nyse-2024-41", "nyse-2023-40").differences
    assert difference.scenario.title == "Half a cent is enough"


def test_a_difference_that_only_the_book_shows_is_put_in_words(suite):
    comparison = between(suite, "national-pre-2022-09", "national-2022-09")
    assert "removed" in {change.kind for change in comparison.clauses}
    rows = as_markdown.render(comparison).splitlines()
    assert any("waiting, not displayed** |" in row and "working at" in row for row in rows)


def test_each_form_shows_both_outcomes_side_by_side(small, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    comparison = between(small.load(), "nyse-2023-40", "nyse-2024-41")
    takes, rests = "Order 2 takes 100 from Order 1", "Order 2 is accepted"
    assert f"| **{takes} at \\$10.02** | **{rests}** |" in as_markdown.render(comparison)
    [row] = [line for line in as_terminal.render(comparison).splitlines() if line.startswith("*")]
    assert row.index(takes) < row.index(rests)
    step = json.loads(as_json.render(comparison))["behaviour"][0]["steps"][-1]
    assert step["old"]["events"][1] == {
        "event": "trade",
        "taker": "2",
        "maker": "1",
        "price": "10.02",
        "quantity": 100,
    }
    assert [row["working_price"] for row in step["new"]["book"]] == ["10.025", "10.02"]


def test_a_teams_text_stays_text(small):
    small.edit("features/small.feature", "isn't enough", "[red]<b>|\u202e")
    small.edit("fixtures/clauses.yaml", "Any improvement will do.", '"a | <img> \\e[2J"')
    comparison = between(small.load(), "nyse-2023-40", "nyse-2024-41")
    assert "a \\| \\<img\\> \\\\x1b" in as_markdown.render(comparison)
    assert "[red]<b>|\\u202e" in as_terminal.render(comparison)
    assert "\x1b[2J" not in as_terminal.render(comparison)


def test_the_diff_command():
    done = invoke("diff", "nyse-2022-25", "nyse-2023-40", "--format", "json")
    document = json.loads(done.stdout)
    assert (done.exit_code, document["format_version"], document["new"]) == (0, 1, "nyse-2023-40")
    assert document["behaviour"] and all(one["accounted_for_by"] for one in document["behaviour"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("diff", "nyse-2023", "nyse-2024-41"), "Nearest: nyse-2023-40"),
        (("explain", "7.31(d)(3)(E)(iiii)"), "Nearest: 7.31(d)(3)(E)(iii)"),
        (("check", "--suite", "no-such-folder"), "does not exist"),
    ],
)
def test_bad_usage_is_exit_2(arguments, cause):
    done = invoke(*arguments)
    assert done.exit_code == 2 and cause in done.stderr


def test_explain_follows_a_clause_through_its_numbers(suite):
    it = explain(suite, "Rule 7.31(d)(3)(E)(iii)", "nyse-2022-25")
    history = {
        stage.rulebook.id: (stage.change, stage.clause and stage.clause.citation) for stage in it.history
    }
    assert history["nyse-pre-2022-25"] == ("absent", None)
    assert history["nyse-2022-25"] == ("added", "7.31(d)(3)(E)(iii)")
    assert history["nyse-2024-41"] == ("renumbered", "7.31(d)(3)(E)(iv)")
    assert [(book.id, other.id) for book, other in it.elsewhere] == [("nyse-2024-41", "mpl-alo.trade-ahead")]


def test_explain_finds_a_citation_that_only_an_older_rulebook_has(suite):
    assert explain(suite, "7.31(e)(2)(B)(iv)(b)").rulebook.id == "national-pre-2022-09"
    with pytest.raises(UsageError, match="It is in national-pre-2022-09"):
        explain(suite, "7.31(e)(2)(B)(iv)(b)", "nyse-2024-41")


def test_the_explain_command(suite):
    clause = suite.catalogue.rulebook().cited("7.31(d)(3)(E)(i)")
    text = " ".join(invoke("explain", "Rule", clause.citation).stdout.split())
    for part in (clause.summary, "SR-NYSE-2024-41, Exhibit 5", "changed by SR-NYSE-2024-41", "First example"):
        assert part in text
    heading = json.loads(invoke("explain", "7.31(d)", "--format", "json").stdout)
    assert heading["clause"] is None and clause.citation in heading["parts"]


def test_the_rulebooks_command(suite):
    text = invoke("rulebooks").stdout
    assert text.index("nyse-2022-25") < text.index("nyse-2024-41 (default)") < text.index("2024-07-25")
    listed = {
        one["id"]: one for one in json.loads(invoke("rulebooks", "--format", "json").stdout)["rulebooks"]
    }
    assert listed.keys() == suite.catalogue.rulebooks.keys()
    assert listed["nyse-2023-40"]["filing"]["go_live"] == "fourth quarter of 2023"
