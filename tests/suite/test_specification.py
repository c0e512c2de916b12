"""The scenarios, the vocabulary and the reference engine, held to what the project says of them."""

import ast
import re
from decimal import Decimal

import pytest

from reference_engine import ReferenceEngine
from reference_engine.rulebooks import RULEBOOKS, provisions_named
from rule731 import protocol as p
from rule731.engines.reference import Reference
from rule731.suite.mirror import mirror
from rule731.suite.phrasing import BOOK_COLUMNS, book_table, phrase
from rule731.suite.scenario import BookIs
from tests.support import ROOT


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)


def test_dependencies_point_one_way():
    from_harness = {name for name in imports("reference_engine") if name.startswith("rule731")}
    assert all(name.startswith(("rule731.protocol", "rule731.__version__")) for name in from_harness)
    for folder in ("rule731", "steps"):
        assert not [name for name in imports(folder) if name.startswith(("reference_engine", "tests"))]


def test_the_engine_and_the_catalogue_agree_on_the_rulebooks(suite):
    catalogue = suite.catalogue
    assert {name: book.provisions for name, book in catalogue.rulebooks.items()} == RULEBOOKS
    assert set(vars(provisions_named(()))) == {name.replace("-", "_") for name in catalogue.provisions}


def test_only_the_table_of_rulebooks_names_one():
    naming = [
        f.name
        for f in (ROOT / "reference_engine").rglob("*.py")
        if re.search("nyse-|national-", f.read_text())
    ]
    assert naming == ["rulebooks.py"]


def test_the_vocabulary_is_small_and_every_sentence_is_used(suite):
    texts = [step.text for scenario in suite.scenarios for step in scenario.steps]
    assert len(suite.vocabulary.sentences) <= 25
    for sentence in suite.vocabulary.sentences:
        assert any(map(sentence.pattern.fullmatch, texts)), sentence.example
        assert f"`{sentence.example}`" in (ROOT / "docs" / "vocabulary.md").read_text()


def test_what_the_harness_phrases_it_can_read_back(suite):
    for meaning in {m for scenario in suite.scenarios for step in scenario.steps for m in step.meanings}:
        table = book_table(meaning.rows) if isinstance(meaning, BookIs) else ()
        assert suite.vocabulary.read(phrase(meaning), table) == (meaning,)


def test_a_mirror_image_swaps_the_sides_within_the_same_prices(suite):
    example = next(s for s in suite.scenarios if s.title == "First example, Orders 1 to 5")
    assert [step.text for step in mirror(example).steps[:2]] == [
        "the Away Market quotes $10.00 x $10.05",
        "Order 1 rests as a Limit Order to buy 90 at $10.03",
    ]
    for scenario in suite.scenarios:
        if any("sell short" in step.text for step in scenario.steps):
            assert mirror(scenario) is None


def test_every_open_reading_has_a_scenario_that_the_engine_knows_to_rest_on_it(suite):
    known, cited = set(), set()
    for rulebook in suite.catalogue.rulebooks.values():
        for case in suite.cases(rulebook):
            if not case.binding and not known.issuperset(case.readings):
                reference = Reference(rulebook, case.scenario.round_lot)
                grounds = reference.replay(probe.request for probe in case.scenario.probes)
                known |= set(grounds.readings) & set(case.readings)
                cited |= {clause.id for clause in grounds.clauses}
    assert known == set(suite.catalogue.readings)
    assert cited


def test_the_engine_cites_only_clauses_of_the_catalogue(suite):
    ids = {clause_id for rulebook in suite.catalogue.rulebooks.values() for clause_id in rulebook.clauses}
    engine, cited = ReferenceEngine(), set()
    for case in suite.cases(suite.catalogue.rulebook()):
        engine.reset(p.Reset(round_lot=case.scenario.round_lot, explain=True))
        for probe in case.scenario.probes:
            if not isinstance(probe.request, p.Book):
                getattr(engine, p.op_of(probe.request))(probe.request)
                cited.update(engine.explain().clauses)
    assert len(ids) > len(cited) > len(ids) / 2
    assert cited <= ids


def test_the_2024_example_is_explained_by_the_clauses_that_the_filing_gives(suite):
    example = next(s for s in suite.scenarios if s.title == "First example, Orders 1 to 5")
    reference, applied = Reference(suite.catalogue.rulebook()), {}
    for probe in example.probes:
        grounds = reference.replay([probe.request])
        assert not grounds.readings
        if isinstance(probe.request, p.Order):
            applied[probe.request.id] = {clause.citation for clause in grounds.clauses}
    assert {"7.31(d)(3)(E)(i)", "7.31(d)(3)(E)(ii)"} <= applied["3"]
    assert "7.31(d)(3)(E)(ii)(a)" in applied["4"] - applied["5"]
    assert "7.31(d)(3)(E)(iii)" in applied["5"]


@pytest.mark.parametrize(
    "request_",
    [
        p.Reset("nyse-1999"),
        p.Reset(round_lot=0),
        p.AwayQuote(Decimal("10.005"), None),
        p.AwayQuote(None, Decimal(0)),
        p.AwayQuote(None, Decimal(10), ask_size=-5),
        p.Bands(Decimal(11), Decimal(10)),
        p.Auction(Decimal("0.00005")),
    ],
    ids=str,
)
def test_an_impossible_market_is_unreadable_and_changes_nothing(request_):
    engine = ReferenceEngine()
    engine.order(p.Order("1", "buy", 100, Decimal(10)))
    before = engine.book()
    with pytest.raises(p.UnreadableRequestError):
        getattr(engine, p.op_of(request_))(request_)
    assert engine.book() == before != []


def test_the_page_of_readings_is_the_catalogue(suite):
    page = (ROOT / "docs" / "readings.md").read_text(encoding="utf-8")
    rows = [f"| {r.id} | {r.question} | {r.answer} |" for r in suite.catalogue.readings.values()]
    assert "\n".join(rows) + "\n\n" in page, "\n".join(rows)


@pytest.mark.parametrize(
    ("typed", "usual"),
    [
        (
            "a Reserve Order to buy 500 at $20.05 showing 100",
            "a Reserve Order to buy 500 at $20.05, showing 100",
        ),
        ("a Limit Order to short sell 100 at $20.05", "a Limit Order to sell short 100 at $20.05"),
        (
            "an ALO Order to buy 500 at $20.05 showing 1,000 shares and designated to cancel",
            "an ALO Reserve Order to buy 500 at $20.05, showing 1000, designated to cancel",
        ),
        (
            "a Limit Order to buy 5 at $2.00 for participant A with Decrement and Cancel",
            "a Limit Order to buy 5 at $2.00, for participant A, with Decrement and Cancel",
        ),
    ],
)
def test_an_order_is_read_as_an_analyst_types_it(suite, typed, usual):
    [order] = suite.vocabulary.read(f"Order 1 arrives as {typed}")
    assert phrase(order) == f"Order 1 arrives as {usual}"


def test_an_empty_display_cell_means_not_displayed(suite):
    [book] = suite.vocabulary.read("the book is:", (BOOK_COLUMNS, ("1", "buy", "100", "$10.00", "", "3")))
    assert book.rows == (p.BookRow("1", "buy", 100, Decimal(10), None, 3),)


def test_one_price_of_a_reserve_order_is_that_of_its_best_ranked_part_with_such_a_price(suite):
    rows = [
        p.BookRow("2", "buy", 400, Decimal("60.81"), None, 3),
        p.BookRow("2", "buy", 100, Decimal("60.80"), Decimal("60.80"), 2),
    ]
    holds = {
        text: suite.vocabulary.read(f"Order {text}")[0].holds_in(rows)
        for text in (
            "2 works at $60.81",
            "2 is displayed at $60.80",
            "2 works at $60.80",
            "3 works at $60.81",
        )
    }
    assert list(holds.values()) == [True, True, False, False]


def test_no_title_has_a_placeholder():
    for path in (ROOT / "features").glob("*.feature"):
        assert not re.findall(r"Scenario.*<.*", path.read_text(encoding="utf-8"))


def test_every_clause_has_one_or_two_scenarios_that_show_it_best(suite):
    books = suite.catalogue.rulebooks.values()
    for clause in {clause.id for book in books for clause in book.clauses.values() if not clause.untestable}:
        assert 1 <= len({(best.path, best.line) for best in suite.best(clause)}) <= 2, clause


def test_a_step_that_only_probes_sends_an_ordinary_order(suite):
    probing = [step for scenario in suite.scenarios for step in scenario.steps if step.only_probes]
    assert probing
    for step in probing:
        assert step.meanings == suite.vocabulary.read(step.text.replace("probes the book as", "arrives as"))


@pytest.mark.parametrize(
    ("rulebook", "clause", "basis"),
    [
        ("nyse-2024-41", "reserve.replenishment", "rule_text"),
        ("nyse-2022-25", "reserve.replenishment", "assumed"),
        ("national-2022-09", "non-routable.hold", "assumed"),
        ("nyse-2024-41", "self-trade", "gateway"),
        ("nyse-2024-41", "cancel", "protocol"),
    ],
)
def test_a_case_that_cites_one_clause_has_its_basis(suite, rulebook, clause, basis):
    cases = suite.cases(suite.catalogue.rulebook(rulebook))
    assert {case.basis for case in cases if case.scenario.clause_ids == (clause,)} == {basis}


def test_what_the_rule_says_of_a_replacement_rests_on_the_rule(suite):
    cases = suite.cases(suite.catalogue.rulebook())
    assert {c.basis for c in cases if c.scenario.clause_ids == ("replace", "alo.locks-displayed")} == {
        "rule_text"
    }


def test_a_child_order_that_is_replenished_at_a_marketable_price_trades():
    def order(name, side, quantity, price, kind="limit", showing=None):
        return p.Order(name, side, quantity, Decimal(price), kind, display_quantity=showing)

    def quote(bid, ask):
        return p.AwayQuote(Decimal(bid), Decimal(ask))

    engine = ReferenceEngine()
    for request in (
        p.Reset(round_lot=40),
        order("1", "buy", 64280, "1000.00", showing=16040),
        order("2", "buy", 64280, "1000.37", "non_routable", 32080),
        order("3", "buy", 32081, "999.63"),
        quote("999.26", "1000.37"),
        order("4", "sell", 32140, "999.63"),
        quote("1000.37", "999.63"),
        order("5", "sell", 112280, "999.26", "non_routable", 48120),
        quote("999.26", "1000.74"),
    ):
        getattr(engine, p.op_of(request))(request)
    bids, offers = (
        [row.working_price for row in engine.book() if row.side == side] for side in ("buy", "sell")
    )
    assert max(bids, default=0) < min(offers, default=Decimal("Infinity"))
