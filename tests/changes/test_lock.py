"""The gate cannot be weakened quietly, and rewording is free."""

import shutil

import pytest

from reference_engine import Decisions, ReferenceEngine
from rule731.changes import gate
from rule731.changes.gate import guarantee_code, lock
from rule731.changes.gate.demands import demand_fingerprint
from rule731.suite.folder import Folder
from rule731.suite.loader import load_folders, load_suite
from tests.suite.small_suite import FEATURE, assert_problems
from tests.support import ROOT

SCENARIOS, LOCK = "features/small.feature", "fixtures/rule731.lock"
RULEBOOKS, GUARANTEES = "fixtures/rulebooks.yaml", "fixtures/guarantees.yaml"
# As release 6dfa882 wrote it for the small suite.
RELEASED_LOCK = """\
# Written by `rule731 check --accept`. Commit it, and do not edit it.
format_version: 1
summaries:
  limit:
    nyse-2023-40: 29e53dd300fa94e6
  mpl-alo.taking:
    nyse-2023-40: fe88e39d3534bd3c
    nyse-2024-41: 61b6a5a55a6783ea
"""


@pytest.fixture
def small(small):
    lock.accept(small.load())
    return small


def problems(small):
    return small.lines(sorted(lock.review(small.load()).problems))


@pytest.fixture(scope="module")
def accepted_copy(tmp_path_factory):
    """The real catalogue, with the scenarios of one filing's examples."""
    root = tmp_path_factory.mktemp("copy")
    for part in ("fixtures", "steps"):
        shutil.copytree(ROOT / part, root / part)
    (root / "features").mkdir()
    shutil.copy(ROOT / "features/mpl_alo_2024_examples.feature", root / "features")
    (root / LOCK).unlink()
    lock.accept(load_folders([Folder(root, added=False)]))
    return root


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda path: path.unlink(), "deleted: scenario `mpl_alo_2024_examples/"),
        (lambda path: path.write_text("@reading:A\n" + path.read_text()), "was binding, and now is advisory"),
    ],
    ids=["deleted", "made advisory"],
)
def test_the_2024_examples_cannot_be_dropped_quietly(accepted_copy, tmp_path, spoil, words):
    shutil.copytree(accepted_copy, tmp_path, dirs_exist_ok=True)
    folders = [Folder(tmp_path, added=False)]
    examples = {one.id for one in load_folders(folders).scenarios if not (one.mirrored or one.readings)}
    spoil(tmp_path / "features/mpl_alo_2024_examples.feature")
    suite = load_folders(folders)
    told = [problem.message for problem in lock.review(suite).problems if words in problem.message]
    assert examples and all(any(f"`{name}`" in line for line in told) for name in examples)
    lock.accept(suite)
    assert lock.review(suite) == lock.Review()


def test_the_engine_and_the_scenario_that_would_notice_cannot_change_together(small):
    class AnyImprovement(Decisions):
        def is_improved(self, exchange, order, working, price):
            return order.side.direction.above(working, price)

    class Lax(ReferenceEngine):
        decisions = AnyImprovement

    before = (small.root / LOCK).read_text().splitlines()
    small.edit(SCENARIOS, "nothing trades", "Order 2 takes 100 from Order 1 at $10.02")
    arrival = "Order 2 arrives as an MPL-ALO Order to buy 100 at $10.05"
    outcome = f"{arrival} => Order 2 takes 100 from Order 1 at $10.02"
    found = small.lines(gate.check(small.load(), Lax).problems)
    assert_problems(found, (f"{SCENARIOS}:10", f'demanded "{arrival}", and now demands "{outcome}"'))
    assert len(list(lock.weakenings(small.load()))) == 1
    lock.accept(small.load())
    assert gate.check(small.load(), Lax).problems == ()
    assert (small.root / LOCK).read_text().count(outcome) == "".join(before).count(outcome) + 1


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        (SCENARIOS, "@term(Limit)", "@term(Limit) @one-sided", "has lost its mirror image"),
        (SCENARIOS, "@term(Limit)", "@term(Limit) @only:nyse-2023-40", "in nyse-2024-41 it was binding"),
        (SCENARIOS, "@term(Limit)", "@term(Limit) @whichever:G", "whichever way reading G goes"),
        (SCENARIOS, "nothing trades", "nothing trades\n But it is also right if Order 2 is rejected", "also"),
        (SCENARIOS, "sell 1000", "sell 2000", 'now demands "Order 1 arrives as a Limit Order to sell 2000'),
        (RULEBOOKS, "title: New", "title: New, barred: [[mpl, alo]]", "now is binding, only if offered"),
        (RULEBOOKS, "title: Old", "title: Old, default: true", "the default rulebook was nyse-2024-41"),
        (
            RULEBOOKS,
            "- {id: nyse-2023",
            "- {id: next, title: N, amends: nyse-2024-41, drops: [mpl-alo-one-mpv]}\n- {id: nyse-2023",
            "in next it was binding, and now does not hold",
        ),
        (
            "fixtures/clauses.yaml",
            "summary: It needs",
            "assumed_in: [nyse-2024-41]\n      summary: It needs",
            "now is binding, assumed",
        ),
    ],
)
def test_any_other_weakening_is_told_in_words(small, name, old, new, words):
    small.edit(name, old, new)
    [problem] = problems(small)
    assert words in problem and "--accept" in problem


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Two Limit Orders trade", "A buy meets a sell\n    It is the plainest case."),
        ("Order 1", "Order Resting"),
        ("1000 at $10.10", "1,000 shares at 10.100"),
        ("Then nothing trades", "Then Order 2 is accepted"),
        ("Given Order 1 rests", "When Order 1 arrives"),
        ("@term(Limit)", "@term(Limit) @best @JIRA-123"),
    ],
)
def test_rewording_is_free(small, old, new):
    small.edit(SCENARIOS, old, new)
    (small.root / SCENARIOS).rename(small.root / "features/moved.feature")
    assert lock.review(small.load()) == lock.Review()


def test_a_new_scenario_leaves_the_gate_open_and_is_noted(small):
    small.write("features/more.feature", FEATURE.replace("1000", "300"))
    review = lock.review(small.load())
    assert review.problems == []
    assert_problems(
        small.lines(review.notes), (f"{LOCK}:3", "1 new or firmer demand, such as `more/two-limit")
    )


def test_a_released_lock_passes_and_is_upgraded(small):
    small.write(LOCK, RELEASED_LOCK)
    review = lock.review(small.load())
    assert review.problems == []
    assert "has format version 1" in review.notes[0].message
    assert lock.accept(small.load()) == {LOCK: []}
    small.edit(SCENARIOS, "@term(Limit)", "@term(Limit) @reading:G")
    assert "demoted" in problems(small)[0]


def test_a_teams_lock_guards_its_scenarios_and_what_its_draft_sets_aside(small):
    small.write("team/x.feature", FEATURE.replace("1000", "300"))
    small.write(f"team/{RULEBOOKS}", "- {id: draft, title: D, amends: nyse-2024-41}\n")
    lock.accept(small.load())
    small.edit("team/x.feature", "@term(Limit)", "@term(Limit) @reading:G")
    small.edit(f"team/{RULEBOOKS}", "}", ", supersedes: [small/two-limit-orders-trade]}")
    assert_problems(
        problems(small),
        (f"team/{RULEBOOKS}:1", "draft no longer holds an engine to scenario small/two-limit-orders-trade"),
        ("team/x.feature:4", "demoted"),
    )


RULE = '''
from somewhere import Breach, on_trade

_SLACK = 0


@on_trade("within-limit")
def no_order_trades_beyond_its_limit(ledger, fill):
    """It says so."""
    excess = fill.price - fill.limit
    return excess <= _SLACK or Breach("it went too far")


def shared(price):
    return price + 1
'''


@pytest.fixture
def guaranteed(small, monkeypatch):
    monkeypatch.setattr(guarantee_code, "PACKAGE", small.root / "code")
    small.write("code/rule.py", RULE)
    small.write(GUARANTEES, "- {id: within-limit, clause: limit, sentence: Never beyond the limit.}\n")
    lock.accept(small.load())
    return small


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        (
            "code/rule.py",
            "<= _SLACK",
            "<= _SLACK or fill.quantity > 500",
            "changed: guarantee `within-limit`",
        ),
        ("code/rule.py", "_SLACK = 0", "_SLACK = 1", "changed: guarantee `within-limit`"),
        ("code/rule.py", "price + 1", "price + 2", "changed: guarantee `rule731/guarantees/rule.py`"),
        ("code/rule.py", '@on_trade("within-limit")\n', "", "deleted: guarantee `within-limit`"),
        (GUARANTEES, "- {", "# - {", "deleted: guarantee `within-limit`"),
        ("fixtures/clauses.yaml", "[protocol]", "[gateway 8.3]", "demoted: guarantee `within-limit`"),
    ],
)
def test_a_guarantee_cannot_be_weakened_quietly(guaranteed, name, old, new, words):
    guaranteed.edit(name, old, new)
    assert any(words in line for line in problems(guaranteed))


def test_a_guarantee_can_be_reworded(guaranteed):
    guaranteed.edit(GUARANTEES, "Never beyond", "Always within")
    for old, new in [
        ("It says so.", "The filing says so."),
        ('"it went too far")', 'f"{fill} overshot")  # Plainer.'),
        ("excess", "overshoot"),
        ("_SLACK", "_TOLERANCE"),
        ("no_order_trades_beyond_its_limit(ledger,", "within_its_limit(state: Ledger,"),
    ]:
        guaranteed.edit("code/rule.py", old, new)
    assert lock.review(guaranteed.load()) == lock.Review()


def test_a_fingerprint_is_the_same_in_every_release(small):
    assert demand_fingerprint(small.load().scenarios[0]) == "304ac8973076c3a8"


def test_the_shipped_locks_protect_everything():
    suite = load_suite([ROOT / "drafts/nyse-mixed-lots", *sorted(ROOT.glob("examples/draft_*"))])
    assert lock.review(suite) == lock.Review()
