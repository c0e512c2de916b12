"""What a draft can and cannot change, and what a clause rests on."""

from decimal import Decimal
from pathlib import Path

import pytest

from examples.draft_amendment.engine import DraftEngine as MinimumSize
from examples.draft_two_mpvs.engine import DraftEngine as TwoMpvs
from reference_engine import ReferenceEngine
from rule731.changes import compare, wording
from rule731.changes.gate.draft_flow import broken_guarantees
from rule731.changes.playback import Playback
from rule731.errors import FileError, UsageError
from rule731.guarantees import Referee
from rule731.protocol import AwayQuote, Order
from rule731.suite.loader import load_suite
from rule731.suite.ready_drafts import ready_drafts
from tests.suite.small_suite import assert_problems
from tests.support import ROOT

CLAUSES, RULEBOOKS, SCENARIOS = "fixtures/clauses.yaml", "fixtures/rulebooks.yaml", "features/small.feature"
DRAFT = "- {id: draft, title: Draft, amends: nyse-2024-41}\n"
QUOTE = AwayQuote(Decimal("10.00"), Decimal("10.04"))
SMALL_ORDER = Order("1", "buy", 49, Decimal("10.04"), "mpl", modifiers=("alo",))
VOUCHING = """\
- {id: taught, title: T, amends: nyse-draft, guarantees: {decisions: "taught.py:Minimum"}}
- {id: untaught, title: U, amends: nyse-draft, guarantees: {set_aside: []}}
"""
MINIMUM = """\
from rule731.guarantees.decisions import Decisions
class Minimum(Decisions):
    def may_reject(self, order, round_lot):
        return {"mpl", "alo"} <= order.features and order.quantity < 50
"""


@pytest.fixture(scope="module")
def drafts(tmp_path_factory):
    team = tmp_path_factory.mktemp("team")
    (team / "fixtures").mkdir()
    (team / RULEBOOKS).write_text(VOUCHING)
    (team / "taught.py").write_text(MINIMUM)
    return load_suite([Path("nyse-mixed-lots"), *sorted(ROOT.glob("examples/draft_*")), team])


def broken(suite, name, model, *requests):
    rulebook = suite.catalogue.rulebook(name)
    engine, referee = Playback(model, rulebook, 100, explain=False), Referee(rulebook)
    return [one.guarantee for request in requests for one in referee.judge(request, engine.send(request))]


def test_a_released_draft_is_not_held_to_guarantees_that_know_nothing_of_it(drafts):
    draft = drafts.catalogue.rulebook("nyse-draft")
    assert draft.own_behaviour and "shares-conserved" in draft.guarantees
    assert "valid-order-accepted" in drafts.guarantees_set_aside(draft)
    assert broken(drafts, "nyse-draft", MinimumSize, QUOTE, SMALL_ORDER) == []


def test_a_draft_that_vouches_for_the_guarantees_must_teach_them(drafts):
    assert drafts.guarantees_set_aside(drafts.catalogue.rulebook("taught")) == ()
    assert broken(drafts, "untaught", MinimumSize, QUOTE, SMALL_ORDER) == ["valid-order-accepted"]
    assert broken(drafts, "taught", MinimumSize, QUOTE, SMALL_ORDER) == []


def test_the_gate_finds_a_guarantee_that_a_draft_keeps_wrongly(tmp_path, monkeypatch):
    monkeypatch.setattr("rule731.changes.gate.draft_flow.sessions_at", lambda depth: 12)
    (tmp_path / "fixtures").mkdir()
    (tmp_path / RULEBOOKS).write_text(VOUCHING.splitlines()[1])
    [problem] = broken_guarantees(load_suite([ROOT / "examples/draft_amendment", tmp_path]), MinimumSize)
    assert "list `valid-order-accepted` under `guarantees: set_aside`" in problem.message


def test_a_replaced_decision_replaces_its_guarantee(drafts):
    sell = Order("1", "sell", 100, Decimal("10.01"), "non_displayed")
    requests = QUOTE, sell, Order("2", "buy", 100, Decimal("10.04"), "mpl", modifiers=("alo",))
    assert broken(drafts, "nyse-two-mpvs", TwoMpvs, *requests) == []
    assert broken(drafts, "nyse-two-mpvs", ReferenceEngine, *requests) == ["mpl-alo-takes-for-improvement"]
    guarantees = drafts.catalogue.rulebook("nyse-two-mpvs").guarantees
    assert "two MPVs" in guarantees["mpl-alo-takes-for-improvement"].sentence


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("class Minimum(", "taught.py:1: failed: SyntaxError"),
        ("Minimum = 1", "has no class Minimum"),
        (MINIMUM.replace("may_reject", "may_refuse"), "replaces no decision"),
    ],
)
def test_a_fault_in_a_drafts_decisions_is_the_users_error(small, code, cause):
    small.write(f"team/{RULEBOOKS}", DRAFT.replace("}", ', guarantees: {decisions: "taught.py:Minimum"}}'))
    small.write("team/taught.py", code)
    with pytest.raises(FileError, match=cause):
        Referee(small.load().catalogue.rulebook("draft"))


def test_diff_without_the_drafts_engine_says_that_it_did_not_look(drafts):
    old, new = drafts.catalogue.rulebook(), drafts.catalogue.rulebook("nyse-two-mpvs")
    own = [one for one in drafts.scenarios if one.id.startswith("added/two_mpvs") and not one.mirrored]
    assert wording.behaviour_tally(compare(drafts, old, new, own)).startswith("not compared, as")
    assert wording.behaviour_tally(compare(drafts, old, new, own, TwoMpvs)).startswith("1 of 2 sequences")


def test_the_mixed_lot_draft_is_found_by_name_and_keeps_every_guarantee(drafts, suite):
    [ready] = ready_drafts()
    draft = drafts.catalogue.rulebook(ready.id)
    assert not draft.own_behaviour and drafts.guarantees_set_aside(draft) == ()
    assert ready.set_aside and all(name.startswith("reserve/") for name in ready.set_aside)
    mixed = Order("1", "buy", 600, Decimal(10), display_quantity=150)
    assert Playback(ReferenceEngine, draft, 100, explain=False).outcome(mixed).book[0].quantity == 150
    with pytest.raises(UsageError, match="add --suite nyse-mixed-lots"):
        suite.catalogue.rulebook(ready.id)


def test_a_citation_under_supersedes_is_answered_with_the_clauses_id(small):
    small.write(f"team/{RULEBOOKS}", DRAFT.replace("}", ", supersedes: [term(Limit)]}"))
    assert_problems(small.refusals(), (f"team/{RULEBOOKS}:1", "For term(Limit), write `"))


def test_a_draft_can_set_aside_one_scenario(small):
    name = "small/two-limit-orders-trade"
    small.write(f"team/{RULEBOOKS}", DRAFT.replace("}", f", supersedes: [{name}]}}"))
    suite = small.load()
    assert suite.set_aside(suite.catalogue.rulebook("draft")) == (name, f"{name}/mirrored")
    assert suite.set_aside(suite.catalogue.rulebook("nyse-2023-40")) == ()
    small.edit(SCENARIOS, "Two Limit Orders trade", "A trade")
    assert_problems(small.refusals(), (f"team/{RULEBOOKS}:1", f"names no bundled scenario `{name}`"))
    small.edit(SCENARIOS, "@term(Limit)", f"@term(Limit) @was:{name} @best")
    suite = small.load()
    assert suite.set_aside(suite.catalogue.rulebook("draft")) == ("small/a-trade", "small/a-trade/mirrored")
    assert suite.present_ids(f"{name}/mirrored") == ("small/a-trade/mirrored",)
    assert [one.id for one in suite.best("limit")] == ["small/a-trade"]


def test_a_scenario_that_became_an_outline_keeps_its_former_id(small):
    small.edit(SCENARIOS, "@term(Limit)", "@term(Limit) @was:small/old")
    small.edit(
        SCENARIOS, "1000 from Order 1 at $10.10", "<n> from Order 1 at $10.10\nExamples:\n|n|\n|1|\n|2|"
    )
    suite, name = small.load(), "small/two-limit-orders-trade"
    assert suite.present_ids("small/old") == (f"{name}/1", f"{name}/2")
    assert suite.present_ids("small/old/2/mirrored") == (f"{name}/2/mirrored",)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (RULEBOOKS, DRAFT.replace("id: draft", "id: NYSE-2024-41")),
        (RULEBOOKS, DRAFT.replace("id: draft", "id: nyse_2024.41")),
        ("fixtures/filings.yaml", "- {number: sr1, exchange: nyse, subject: Mine}"),
        (CLAUSES, "- {id: Limit, title: L, versions: [{from: [nyse-2024-41], within: limit}]}"),
    ],
)
def test_an_id_that_looks_like_a_bundled_one_is_refused(small, name, text):
    small.write(f"team/{name}", text)
    assert_problems(small.refusals(), (f"team/{name}:1", "only in case or punctuation"))


def test_an_added_folder_cannot_change_the_default_rulebook(small, caplog):
    small.write(f"team/{RULEBOOKS}", DRAFT.replace("}", ", default: true}"))
    assert small.load().catalogue.default == "nyse-2024-41"
    assert "choose the draft with --rulebook draft" in caplog.text


@pytest.mark.parametrize(
    ("sources", "bases"),
    [
        ("[protocol]", ("protocol", "protocol")),
        ("[gateway 8.3]", ("gateway", "gateway")),
        ("[17 CFR 242.201(b)]", ("rule_text", "rule_text")),
        ("[SR-1 description, gateway]", ("rule_text", "rule_text")),
        ("[SR-1 description]\n      assumed_in: [nyse-2023-40]", ("assumed", "rule_text")),
    ],
)
def test_a_clause_rests_on_the_firmest_of_its_sources(small, sources, bases):
    small.edit(CLAUSES, "[protocol]", sources)
    small.write(f"team/{RULEBOOKS}", DRAFT.replace("2024-41", "2023-40"))
    books = small.load().catalogue.rulebooks
    found = [books[name].clauses["limit"].basis for name in ("nyse-2023-40", "nyse-2024-41", "draft")]
    assert found == [*bases, bases[0]]
