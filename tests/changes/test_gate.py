import pytest
from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731.changes import gate
from rule731.changes.gate import lock
from rule731.errors import FileError
from tests.suite.small_suite import FEATURE, assert_problems
from tests.support import run

SCENARIOS, CLAUSES, LOCK = "features/small.feature", "fixtures/clauses.yaml", "fixtures/rule731.lock"
NEW_CLAUSE = """\
- id: extra
  title: Extra
  versions:
    - from: [nyse-2023-40]
      citation: 7.31(z)
      summary: Something more.
      sources: [protocol]
"""
ROUTES = """\
Feature: Routes
  @term(Limit)
  Scenario: More than the Away Market shows
    Given the Away Market quotes $10.00 x $10.05 for 100 x 100 shares
    When Order 1 arrives as a Limit Order to buy 300 at $10.06
    Then 100 shares of Order 1 are routed at $10.05
"""


@pytest.fixture(autouse=True)
def accepted(small):
    lock.accept(small.load())


def problems(small, model=None):
    return small.lines(gate.check(small.load(), model).problems)


def test_a_sound_suite_passes(small):
    assert gate.check(small.load()) == gate.Findings((), (), cases_run=8)


def test_a_scenario_that_the_reference_engine_fails(small):
    small.edit(SCENARIOS, "takes 1000", "takes 900")
    lock.accept(small.load())
    assert_problems(
        problems(small),
        (
            f"{SCENARIOS}:6",
            'but got "Order 2 is accepted; Order 2 takes 1000 from Order 1 at $10.10" [nyse-2024-41, ',
        ),
        (f"{CLAUSES}:4", "no passing scenario shows term(Limit)"),
    )


def test_a_scenario_that_fails_only_in_its_mirror_image(small):
    class NoSellTakes(ReferenceEngine):
        def order(self, request):
            is_taker = (request.id, request.side, request.type) == ("2", "sell", "limit")
            return super().order(replace(request, quantity=1) if is_taker else request)

    assert_problems(problems(small, NoSellTakes), (f"{SCENARIOS}:6", "the mirror image of this scenario"))


def test_a_request_that_no_engine_can_read_is_refused_on_loading(small):
    small.write("features/x.feature", ROUTES.replace("$10.00", "$10.001"))
    assert_problems(small.refusals(), ("features/x.feature:4", "not a positive price in the MPV"))


def test_an_engine_that_raises_is_a_problem_and_no_crash(small):
    class Broken(ReferenceEngine):
        def away_quote(self, request):
            raise KeyError("oops")

    found = problems(small, Broken)
    assert any(line.startswith(f"{SCENARIOS}:11: ") and "KeyError('oops')" in line for line in found)
    assert any(line.startswith("fixtures/rulebooks.yaml:1: cannot be compared") for line in found)


def test_a_clause_that_no_scenario_shows_needs_a_reason(small):
    small.write("fixtures/clauses/more.yaml", NEW_CLAUSE)
    lock.accept(small.load())
    assert_problems(problems(small), ("fixtures/clauses/more.yaml:4", "no passing scenario shows 7.31(z)"))
    small.write(
        "fixtures/clauses/more.yaml", NEW_CLAUSE + "      untestable: It binds brokers, not engines.\n"
    )
    assert problems(small) == []


def test_a_clause_must_be_shown_in_each_rulebook(small):
    small.write(SCENARIOS, FEATURE[: FEATURE.index("  @7.31(d)(3)(E)(i) @without")])
    lock.accept(small.load())
    assert_problems(problems(small), (f"{CLAUSES}:11", "`untestable` [nyse-2023-40]"))


def test_a_binding_scenario_that_leans_on_an_open_reading(small):
    small.write("features/x.feature", ROUTES)
    assert_problems(problems(small), ("features/x.feature:5", "leans on open reading G"))
    small.edit("features/x.feature", "@term(Limit)", "@term(Limit) @reading:G")
    assert problems(small) == []


def test_in_an_added_suite_that_is_only_a_warning(small):
    small.write("team/x.feature", ROUTES)
    findings = gate.check(small.load())
    assert findings.problems == ()
    assert_problems(small.lines(findings.warnings), ("team/x.feature:5", "leans on open reading G"))


@pytest.mark.parametrize("instead", ["sources: [SR-1 Exhibit 5]", "citation: 7.31(d)(3)(E)(i)"])
def test_a_change_of_behaviour_that_no_clause_accounts_for(small, instead):
    small.edit(CLAUSES, "summary: It needs one MPV of improvement.", instead)
    lock.accept(small.load())
    assert_problems(problems(small), (f"{SCENARIOS}:13", "differently under nyse-2023-40 and nyse-2024-41"))


def test_neither_a_new_number_nor_a_change_to_another_clause_accounts_for_it(small):
    small.edit(CLAUSES, "summary: It needs one MPV of improvement.", "citation: 7.31(d)(3)(E)(ii)")
    small.edit(SCENARIOS, "(i) @with:", "(ii) @with:")
    small.edit(CLAUSES, "[protocol]\n", "[protocol]\n    - {from: [nyse-2024-41], summary: Reworded.}\n")
    lock.accept(small.load())
    assert_problems(problems(small), (f"{SCENARIOS}:13", "no changed clause accounts for"))


def test_a_sentence_that_shadows_another_is_found_before_any_scenario_uses_it(small):
    code = "from rule731.suite.vocabulary import sentence\n\n"
    code += "@sentence('the book .*y', 'the book is dry')\ndef dry(): ..."
    small.write("steps/mine.py", code)
    assert_problems(problems(small), ("steps/mine.py:3", 'also matches "the book is empty"'))


def test_a_changed_summary_fails_until_it_is_accepted(small):
    small.edit(CLAUSES, "Any improvement", "The least improvement")
    assert_problems(problems(small), (f"{CLAUSES}:13", f"look at its scenarios again ({SCENARIOS}:17)"))
    assert lock.accept(small.load()) == {LOCK: ["mpl-alo.taking"]}
    assert problems(small) == []
    assert lock.accept(small.load()) == {}


def test_an_inherited_summary_is_reported_once_where_it_is_written(small):
    small.edit(CLAUSES, "or better", "or worse")
    assert_problems(problems(small), (f"{CLAUSES}:6", "[nyse-2023-40, nyse-2024-41]"))


def test_a_summary_that_is_only_wrapped_anew_has_not_changed(small):
    small.edit(CLAUSES, "summary: Any improvement", "summary: >-\n        Any\n        improvement")
    small.write(LOCK, (small.root / LOCK).read_text().replace("\n", "\r\n").encode("utf-8-sig"))
    assert problems(small) == []


def test_a_clause_cannot_vanish_together_with_its_scenario(small):
    text = (small.root / CLAUSES).read_text()
    small.write(CLAUSES, text[text.index("- id: mpl-alo") :])
    small.write(SCENARIOS, "Feature: Small\n" + FEATURE[FEATURE.index("  @7.31") :])
    clause, scenario = problems(small)
    assert clause.startswith(f"{LOCK}:6: `limit` is no longer a clause")
    assert "deleted: scenario `small/two-limit-orders-trade`" in scenario


@pytest.mark.parametrize(
    "content", [None, "", "<<<<<<< HEAD\nformat_version: 1\n", "format_version: 1\nsummaries: [1]"]
)
def test_a_lost_or_spoiled_lock_fails_and_can_be_written_afresh(small, content):
    (small.root / LOCK).unlink() if content is None else small.write(LOCK, content)
    [problem] = problems(small)
    assert problem.startswith(LOCK) and "--accept" in problem
    lock.accept(small.load())
    assert problems(small) == []


def test_a_lock_of_a_later_format_is_left_alone(small):
    small.write(LOCK, "format_version: 3\n")
    assert_problems(problems(small), (f"{LOCK}:1", "upgrade rule731"))
    with pytest.raises(FileError, match="format version 3"):
        lock.accept(small.load())
    assert (small.root / LOCK).read_text() == "format_version: 3\n"


def test_an_added_suite_has_its_own_lock_and_cannot_accept_for_the_bundled_one(small):
    small.write("team/x.feature", FEATURE)
    assert problems(small) == []
    assert list(lock.accept(small.load())) == [f"{small.root.as_posix()}/team/{LOCK}"]
    small.edit(CLAUSES, "or better", "or worse")
    assert sum("again (team/x.feature:4)" in line for line in problems(small)) == 1
    lock.accept(small.load())
    assert_problems(problems(small), (f"{CLAUSES}:6", f"accepted in {LOCK}"))


def test_a_draft_of_known_provisions_needs_a_clause_but_no_code(small):
    draft = "- {id: draft, title: Back again, amends: nyse-2024-41, drops: [mpl-alo-one-mpv]}\n"
    small.write("team/fixtures/rulebooks.yaml", draft)
    assert_problems(problems(small), (f"{SCENARIOS}:20", "under nyse-2024-41 and draft"))
    small.write(f"team/{CLAUSES}", "- {id: mpl-alo.taking, versions: [{from: [draft], summary: Any.}]}\n")
    assert_problems(problems(small), (f"team/{CLAUSES}:1", f"again ({SCENARIOS}:17)"))
    lock.accept(small.load())
    assert problems(small) == []


def test_a_scenario_that_a_draft_makes_untrue_is_named_by_its_id(small):
    class Capped(ReferenceEngine):
        def reset(self, request):
            self.is_draft = request.provisions is not None
            return super().reset(request)

        def order(self, request):
            return super().order(
                replace(request, quantity=min(request.quantity, 500)) if self.is_draft else request
            )

    small.write("team/fixtures/rulebooks.yaml", "- {id: draft, title: D, amends: nyse-2024-41}\n")
    remedy = "list `small/two-limit-orders-trade` under its `supersedes` [draft]"
    assert any(line.endswith(remedy) for line in problems(small, Capped))


def test_the_command_exits_1_with_file_and_line_for_a_suite_that_does_not_load(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/a.feature").write_text(ROUTES.replace("Given", "given"))
    done = run("check", "--suite", "mine", "--accept", cwd=tmp_path)
    assert done.returncode == 1
    assert done.stdout.startswith("mine/a.feature:4: ")
    assert not (tmp_path / "mine/fixtures").exists()
