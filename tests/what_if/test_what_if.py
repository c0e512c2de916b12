import re

import pytest
from click.testing import CliRunner

from rule731.cli import main
from tests.browser import PHONE, browser, overflows, tab  # noqa: F401
from tests.support import ROOT, run

HALF_A_CENT = """\
# The 2024 filing's question.
Given the Away Market quotes $10.00 x $10.05
Order 1 rests as a Non-Displayed Limit Order to sell 100 at $10.02
What if Order 2 arrives as an MPL-ALO Order to buy 100 at $10.05?
"""
BOTH = ("--rulebook", "nyse-2023-40", "--rulebook", "nyse-2024-41")
TAKES = "Order 2 takes 100 from Order 1 at $10.02."


@pytest.fixture
def ask(suite, monkeypatch, tmp_path):
    monkeypatch.setattr("rule731.cli.what_if.load_suite", lambda added: suite)
    monkeypatch.chdir(tmp_path)
    return lambda *options, typed=None: CliRunner().invoke(main, ["what-if", *options], input=typed)


def test_an_answer_has_the_outcome_the_clauses_the_book_and_its_footing(ask):
    done = ask(typed=HALF_A_CENT)
    last = done.stdout[done.stdout.index("\n3. ") :]
    assert done.exit_code == 0
    for words in (
        "Nothing trades.",
        "7.31(d)(3)(E)(i) When",
        "| 2     | buy  | 100    | $10.025",
        "no open reading",
    ):
        assert words in last


def test_two_rulebooks_stand_side_by_side(ask):
    shown = ask(*BOTH, typed=HALF_A_CENT).stdout
    assert shown.count("the rulebooks differ") == 1
    assert re.search(re.escape(TAKES) + r" +\| Nothing trades", shown)


def test_an_answer_that_rests_on_a_reading_says_which(ask):
    routes = (
        "the Away Market quotes $10.00 x $10.05\nOrder 1 arrives as a Limit Order to buy 2000 at $10.06\n"
    )
    shown = ask(typed=routes).stdout
    assert "Rests on open reading G." in shown and "Reading G: " in shown


def test_a_typed_line_can_be_refused_or_taken_back(ask):
    more = "undo\nOrder 1 is cancelled\nOrder 1 is rejected\n"
    more += "Order 2 arrives as an MPL Order to buy 100 at $10.05\n"
    done = ask(typed=HALF_A_CENT + more)
    assert done.exit_code == 2 and TAKES in done.stdout
    assert 'Write: "a request arrives to cancel Order 1"' in done.stderr and "is an outcome" in done.stderr


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (
            HALF_A_CENT + "a round lot is 10 shares",
            (),
            "q.txt:5: the round lot can be set only by the first line",
        ),
        ("# Nothing.", (), "there is no action"),
        (HALF_A_CENT, (*BOTH, "--rulebook", "nyse-2022-25"), "or two"),
        (HALF_A_CENT, ("--out", "mine.html"), "what-if did not write it"),
    ],
)
def test_bad_input_is_refused_before_any_answer(ask, tmp_path, text, options, cause):
    (tmp_path / "q.txt").write_text(text)
    (tmp_path / "mine.html").write_text("mine")
    done = ask("q.txt", *options)
    assert (done.exit_code, done.stdout) == (2, "") and cause in done.stderr
    assert (tmp_path / "mine.html").read_text() == "mine"


def test_a_draft_is_not_answered_for_without_its_engine():
    done = run(
        "what-if", "--suite", "examples/draft_two_mpvs", "--rulebook", "nyse-two-mpvs", input=HALF_A_CENT
    )
    assert done.returncode == 2 and "--engine" in done.stderr


def test_the_page_steps_through_both_rulebooks(ask, tmp_path, tab):  # noqa: F811
    for _ in range(2):
        assert ask(*BOTH, "--out", "new/page.html", typed=HALF_A_CENT).exit_code == 0
    page = tab.open(tmp_path / "new/page.html", width=PHONE)
    assert TAKES not in page.inner_text("#stage")
    page.click("#next")
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#position") == "Step 3 of 3"
    assert page.locator("#stage .outcome").all_inner_texts()[0] == TAKES
    assert page.locator("#stage svg").count() == 2 and not overflows(page)


def test_the_manual_shows_a_true_answer(ask):
    actions, shown = re.findall(r"```text\n(.*?)```", (ROOT / "docs/what-if.md").read_text(), re.DOTALL)
    assert shown in ask(typed=actions).stdout
