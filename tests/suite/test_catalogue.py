import pytest

from tests.suite.small_suite import assert_problems

CLAUSES, RULEBOOKS = "fixtures/clauses.yaml", "fixtures/rulebooks.yaml"
DRAFT = "- {id: draft, title: Draft, amends: nyse-2024-41}\n"


@pytest.mark.parametrize(
    ("name", "old", "new", "line", "cause"),
    [
        (CLAUSES, "summary: Any", "sumary: Any", 13, "unknown field `sumary`"),
        (CLAUSES, "[nyse-2024-41]", "[nyse-2024-14]", 15, "Nearest: nyse-2024-41"),
        (CLAUSES, "[nyse-2024-41]", "[]", 15, "`from` is an empty list"),
        (CLAUSES, "[nyse-2024-41]", "[nyse-2023-40]", 15, "already has a version"),
        (CLAUSES, "SR-1 description", "SR-2 description", 14, "no filing `SR-2`"),
        (CLAUSES, "SR-1 description", "SR-1 Exhibit 4", 14, "Nearest: Exhibit 5"),
        (CLAUSES, "      sources: [protocol]\n", "", 4, "needs `sources`"),
        (CLAUSES, "citation: term(Limit)", "citation: 7.31(d", 5, "not a citation"),
        (CLAUSES, "  title: Limit Order\n", "", 1, "needs a title"),
        (CLAUSES, "id: limit", "id: ../limit", 1, "letters, digits"),
        (CLAUSES, "summary: It needs", "removed: true\n      summary: It needs", 15, "has no citation or"),
        (CLAUSES, "summary: It needs one MPV of improvement.", "within: limt", 16, "Nearest: limit"),
        (CLAUSES, "summary: It needs one MPV of improvement.", "citation: term(Limit)", 15, "names both"),
        (RULEBOOKS, "amends: nyse-2023-40", "amends: nyse-2024-41", 1, "amending itself"),
        (RULEBOOKS, "title: Old", "title: Old, supersedes: [limit]", 2, "is for drafts"),
        (RULEBOOKS, "title: New", "title: New, exchange: nyse", 1, "either `amends` or `exchange`"),
        ("fixtures/filings.yaml", "exchange: nyse", "exchange: NYSE", 1, "no exchange `NYSE`"),
        ("fixtures/filings.yaml", "A filing", "A filing, filed: 1/2/2024", 1, "date"),
        ("fixtures/filings.yaml", "- {", "{", 1, "must be a list"),
    ],
)
def test_a_fault_in_the_catalogue_is_named_with_its_line(small, name, old, new, line, cause):
    small.edit(name, old, new)
    assert any(one.startswith(f"{name}:{line}: ") and cause in one for one in small.refusals())


def test_faults_in_the_catalogue_and_in_scenarios_are_reported_together(small):
    small.edit(CLAUSES, "title:", "titel:")
    small.edit("features/small.feature", "nothing trades", "nothing occurs")
    assert_problems(
        small.refusals(),
        ("features/small.feature:14", "unknown sentence"),
        (f"{CLAUSES}:2", "titel"),
        (f"{CLAUSES}:9", "titel"),
    )


def test_a_citation_must_stand_in_every_rulebook_in_which_the_scenario_runs(small):
    small.edit(CLAUSES, "[nyse-2023-40]\n      citation: term", "[nyse-2024-41]\n      citation: term")
    assert_problems(small.refusals(), ("features/small.feature:3", "would run under nyse-2023-40"))


def test_a_draft_inherits_clauses_scenarios_and_provisions(small):
    small.edit("features/small.feature", "@term(Limit)", "@term(Limit) @only:nyse-2024-41")
    small.write(f"team/{RULEBOOKS}", DRAFT)
    suite = small.load()
    draft, base = suite.catalogue.rulebook("draft"), suite.catalogue.rulebook()
    assert base.id == "nyse-2024-41"
    assert draft.clauses == base.clauses
    assert [case.scenario for case in suite.cases(draft)] == [case.scenario for case in suite.cases(base)]
    assert suite.cases(draft)[0].reset.provisions == ("mpl-alo-one-mpv",)


def test_a_draft_that_removes_a_clause_must_supersede_its_scenarios(small):
    small.write(f"team/{RULEBOOKS}", DRAFT)
    small.write(f"team/{CLAUSES}", "- {id: limit, versions: [{from: [draft], removed: true}]}\n")
    assert_problems(
        small.refusals(), ("features/small.feature:3", "list `limit` under the draft's `supersedes`")
    )
    small.edit(f"team/{RULEBOOKS}", "}", ", supersedes: [limit]}")
    suite = small.load()
    assert suite.scenarios[0].rulebooks == ("nyse-2024-41", "nyse-2023-40")


def test_an_added_suite_cannot_weaken_a_bundled_rulebook(small):
    small.write(f"team/{RULEBOOKS}", DRAFT)
    small.write("team/fixtures/provisions.yaml", "- {name: midpoint, summary: Mine, offers: [[mpl]]}\n")
    catalogue = small.load().catalogue
    assert catalogue.rulebook("nyse-2024-41").not_offered == ()
    assert catalogue.rulebook("draft").not_offered == ({"mpl"},)
    small.write(f"team/{CLAUSES}", "- {id: limit, versions: [{from: [nyse-2024-41], summary: Anything}]}\n")
    assert_problems(small.refusals(), (f"team/{CLAUSES}:1", "cannot rewrite nyse-2024-41"))
