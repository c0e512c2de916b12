import pytest

from tests.suite.small_suite import assert_problems

FILE = "features/x.feature"
HEAD = "Feature: X\n  @term(Limit)\n  Scenario: One\n"
ARRIVES = "Order 1 arrives as a Limit Order to buy 100 at $10.00"
BODY = f"    When {ARRIVES}\n    Then Order 1 is accepted\n"
OUTLINE = HEAD.replace("Scenario", "Scenario Outline") + BODY.replace("100", "<size>")
BOOK = "    And the book is:\n    | order | side | shares | working | display | priority |\n"

FAULTS = {
    "same title": (HEAD + BODY + "  @term(Limit)\n  Scenario: one!\n" + BODY, 7, "duplicate title"),
    "no title": (HEAD.replace(" One", "") + BODY, 3, "no title"),
    "no steps": (HEAD, 3, "asserts nothing"),
    "no outcome": (f"{HEAD}    When {ARRIVES}\n", 3, "asserts nothing"),
    "outcome only in the Background": (
        f"Feature: X\n  Background:\n{BODY}  @term(Limit)\n  Scenario: One\n    When {ARRIVES}\n",
        6,
        "asserts nothing",
    ),
    "tag on Examples": (OUTLINE + "    @reading:G\n    Examples:\n    | size |\n    | 1 |\n", 6, "tags on"),
    "mistyped placeholder": (OUTLINE + "    Examples:\n    | sise |\n    | 1 |\n", 4, "<size> is no column"),
    "placeholder in the title": (
        OUTLINE.replace("One", "For <sise>") + "    Examples:\n    | size |\n    | 1 |\n",
        3,
        "<sise> is no column",
    ),
    "no rows": (OUTLINE + "    Examples:\n    | size |\n", 6, "has no rows"),
    "no Examples": (OUTLINE, 4, "has no Examples"),
    "same column": (OUTLINE + "    Examples:\n    | size | size |\n    | 1 | 2 |\n", 7, "same name"),
    "placeholder as a value": (OUTLINE + "    Examples:\n    | size |\n    | <size> |\n", 8, "cannot hold"),
    "bad value": (OUTLINE + "    Examples:\n    | size |\n    | 1 |\n    | ten |\n", 4, "row at line 9"),
    "placeholder in a table": (HEAD + BODY + BOOK + "    | <id> | buy | 1 | 1 | 1 | 2 |\n", 8, "<id>"),
    "bad cell": (HEAD + BODY + BOOK + "    | 1 | buy | 100 | 10,00 | 10 | 2 |\n", 8, "not a price"),
    "short row": (HEAD + BODY + BOOK + "    | 1 | buy | 100 | 10 | 10 | 2\n", 8, "number of cells"),
    "unknown sentence": (HEAD + BODY.replace("is accepted", "is happy"), 5, "unknown sentence"),
    "unknown order type": (HEAD + BODY.replace("Limit", "Limt"), 4, "arrives as a Limit Order to"),
    "decimal comma": (HEAD + BODY.replace("10.00", "10,00"), 4, "unknown sentence"),
    "later lower-case keyword": (HEAD + BODY.replace("Then", "then"), 5, "keywords are capitalised"),
    "outcome first": (HEAD + "    Then nothing trades\n", 4, "no action before it"),
    "book before an Auction": (
        HEAD + "    Given orders are gathering for an Auction\n    Then the book is empty\n",
        5,
        "cannot be checked",
    ),
    "doc string": (HEAD + BODY + '    """\n    text\n    """\n', 5, "doc string"),
    "no Feature": ("# nothing\n", 1, "no Feature"),
    "no Scenario": ("Feature: X\n", 1, "no Scenario"),
    "no citation": (HEAD.replace("@term(Limit)", "@one-sided") + BODY, 3, "cites no clause"),
    "citation that is lacking": (HEAD.replace("term(Limit)", "7.31(z)") + BODY, 2, "do not cover 7.31(z)"),
    "mistyped provision": (HEAD.replace("@term", "@with:mpl-alo @term") + BODY, 2, "mpl-alo-one-mpv"),
    "no rulebook": (
        HEAD.replace("@term", "@with:mpl-alo-one-mpv @only:nyse-2023-40 @term") + BODY,
        3,
        "no rulebook",
    ),
}


@pytest.mark.parametrize(("text", "line", "cause"), FAULTS.values(), ids=FAULTS)
def test_a_fault_is_named_with_its_line(small, text, line, cause):
    small.write(FILE, text)
    assert_problems(small.refusals(), (f"{FILE}:{line}", cause))


@pytest.mark.parametrize("lead", ["given ", "GIVEN ", "Given: ", "Given", "Gvien ", "- ", "1. ", ""])
@pytest.mark.parametrize("before", ["", "\n\n", "    Some prose.\n\n    # a comment\n", "    No full stop\n"])
def test_a_lost_first_step_is_found_at_its_own_line(small, lead, before):
    small.write(FILE, f"{HEAD}{before}    {lead}the Price Bands are $9.50 and $10.50\n{BODY}")
    assert_problems(small.refusals(), (f"{FILE}:{4 + before.count(chr(10))}", "read as description"))


def test_a_lost_step_is_found_even_if_its_sentence_is_mistyped_too(small):
    small.write(FILE, f"{HEAD}    given the Away Market qoutes $10.00 x $10.05\n{BODY}")
    assert_problems(small.refusals(), (f"{FILE}:4", "keyword is mistyped"))


@pytest.mark.parametrize("heading", ["scenario: Lost", "Scenario Lost", "Senario: Lost", "Scenario : Lost"])
def test_a_scenario_lost_in_the_description_of_its_feature_is_found(small, heading):
    small.write(FILE, f"Feature: X\n  {heading}\n{BODY}" + HEAD.removeprefix("Feature: X\n") + BODY)
    lost = [line for line in small.refusals() if "outside any Scenario" in line]
    assert_problems(lost, (f"{FILE}:3", ARRIVES), (f"{FILE}:4", "is accepted"))


@pytest.mark.parametrize(
    "prose",
    [
        "Order 1 arrives as the only bid, and\n    so it rests",
        "The offer is too high,\n    and nothing trades.",
        "The order is held back\n    when the Short Sale Period ends.",
        "It follows from the\n    rule text: a limit is a limit.",
        "This is the filing's\n    example of the matter: a lone bid",
        "Examples of this abound: see the filing.",
        "Nothing trades.",
        "Here nothing trades.",
        "Once Order 1 rests as a bid, the\n    Away Market quotes nothing",
    ],
)
def test_prose_is_not_taken_for_a_lost_step(small, prose):
    feature = "Feature: X\n  When Order 1 arrives, it rests\n  and so on.\n"
    small.write(FILE, f"{feature}  @term(Limit)\n  Scenario: One\n    {prose}\n\n{BODY}")
    assert small.load().features[-1].scenarios[0].description == " ".join(prose.split())


def test_every_problem_in_every_file_is_reported_at_once(small):
    first = HEAD.replace("@term(Limit)", "@7.31(y) @7.31(z)") + BODY.replace("accepted", "happy")
    small.write(FILE, first + "  @term(Limit)\n  Scenario: Two\n    when it rains\n" + BODY)
    small.write("features/y.feature", HEAD)
    assert_problems(
        small.refusals(),
        (f"{FILE}:2", "7.31(y)"),
        (f"{FILE}:2", "7.31(z)"),
        (f"{FILE}:5", "unknown sentence"),
        (f"{FILE}:8", "read as description"),
        ("features/y.feature:3", "no steps"),
    )


def test_a_column_name_is_not_taken_for_a_pattern(small):
    small.write(FILE, OUTLINE.replace("<size>", "<size (+>") + "    Examples:\n    | size (+ |\n    | 7 |\n")
    [scenario] = small.load().features[-1].scenarios
    assert scenario.probes[0].request.quantity == 7
    assert scenario.example == {"size (+": "7"}


STEPS = """\
from rule731.suite.scenario import NothingTrades
from rule731.suite.vocabulary import sentence


@sentence(r"{}", "all is quiet")
@sentence(r"calm prevails", "calm prevails")
def quiet():
    return NothingTrades()
"""


def test_a_general_pattern_cannot_shadow_a_specific_one(small):
    small.write("steps/mine.py", STEPS.format("nothing .*"))
    assert_problems(small.refusals(), ("features/small.feature:14", "steps/mine.py:5"))


def test_one_function_can_stand_for_two_sentences(small):
    small.write("steps/mine.py", STEPS.format("all is quiet"))
    vocabulary = small.load().vocabulary
    assert (
        vocabulary.read("all is quiet")
        == vocabulary.read("calm prevails")
        == vocabulary.read("nothing trades")
    )


@pytest.mark.parametrize(
    "code", ["\n\nraise ValueError('no')\n", "\n\ndef (\n", "import json\n\njson.loads('\\n' * 9)"]
)
def test_a_steps_module_that_fails_is_named_with_its_line(small, code):
    small.write("steps/mine.py", code)
    assert_problems(small.refusals(), ("steps/mine.py:3", "failed to load"))
