"""What an analyst types is read, or is answered with what to write."""

from datetime import date

import pytest
from msgspec import Struct

from rule731.errors import FileError
from rule731.suite.feature_file import compile_feature
from rule731.suite.yaml_file import read_yaml

SCENARIO = """\
Feature: Mine
  @term(Limit) {tags}
  Scenario: Mine
    Given Order 1 rests as a Limit Order to sell 300 at $20.05
    When Order 2 arrives as a Limit Order to buy 100 at $20.05
    {step}
    Then the book is empty
"""
CORRECTED = {
    "When Order 1 is cancelled": '"a request arrives to cancel Order 1"',
    "Then Order 2 is cancelled": '"N shares of Order 2 are cancelled", filling in N',
    "When Order 1 is reduced to 100 shares": '"a request arrives to reduce Order 1 to 100 shares"',
    "When Order 1 is repriced to $20.04": '"Order 3 replaces Order 1 as a Limit Order to sell 300 at $20.04"',
    "Given the offer is 20.10 and the bid is 20.00 away": '"the Away Market quotes $20.00 x $20.10"',
    "Given there is no away offer and the away bid is $19.99": '"the Away Market quotes $19.99 x no offer"',
    "Given a hidden buy 500 @ 20.01": '"Order 3 rests as a Non-Displayed Limit Order to buy 500 at $20.01"',
    "When I send an iceberg to buy 1,000 at $20 with 200 displayed": "to buy 1,000 at $20, showing 200",
    "When Order 7 arives as a MPL ALO to buy 100 at 20,05": "an MPL-ALO Order to buy 100 at $20.05",
    "When Order 3 arrives as an ALO to buy 100 at $20.05": "arrives as an ALO Order to buy",
    "When Order 3 arrives as a market order to buy 100": "The filings do not cover Market Orders",
    "Given LULD bands of 21.00 and 19.00": '"the Price Bands are $19.00 and $21.00"',
    "When the short sale restriction is lifted": '"the Short Sale Period ends"',
    "When the opening auction runs at $20.02": '"the Auction is held at $20.02"',
    "When the routed shares come back unfilled": "the route of Order 2 with 0 shares filled",
    "Then Orders 1 and 2 match for 100 at $20.05": '"Order 2 takes 100 from Order 1 at $20.05"',
    "Then Order 2 does not execute": '"nothing trades"',
    "Then Order 2 is not routed": "Delete the step",
    "Then the PBBO is $20.00 x $20.05": "No step checks a quote",
    "Then Order 1 has 200 shares remaining": 'write "the book is:"',
    "Then Order 2 works at $20.05 and shows at $20.04": '$20.05" And "Order 2 is displayed at $20.04"',
    "When the away offer is withdrawn": '"the Away Market quotes $PRICE x no offer"',
    "When Order 1 is cancelled, not reduced": '"a request arrives to cancel Order 1"',
    "When Order 1 is reduced to 100 rather than cancelled": "to reduce Order 1 to 100 shares",
    "When Order 1 is not cancelled": "Delete the step",
    "Then Order 2 is not displayed at $20.05": 'write "the book is:"',
    "Then it rains": "Nearest:",
}


def refusals(suite, tags="", step=""):
    text = SCENARIO.format(tags=tags, step=step)
    try:
        compile_feature(text, "mine", "mine", suite.catalogue, suite.vocabulary, added=True)
    except FileError as error:
        return [problem.message for problem in error.problems]
    return []


@pytest.mark.parametrize(("step", "answer"), CORRECTED.items())
def test_a_refused_sentence_comes_back_corrected(suite, step, answer):
    [message] = refusals(suite, step=step)
    assert answer in message


@pytest.mark.parametrize(
    "order",
    [
        "buy 100 at $20.05 without ALO",
        "a non-ALO buy of 100 at $20.05",
        "buy 100 at $20.05, not designated IOC",
        "buy 100 at $20.05 with no Non-Display Remove",
        "buy 100 at 50 cents",
        "buy 100 at 10 1/2",
        "buy 3 round lots at $20.05",
        "sell short exempt 100 at $20.05",
    ],
)
def test_no_correction_is_offered_that_would_change_the_meaning(suite, order):
    [message] = refusals(suite, step=f"When I send {order}")
    assert "Write:" not in message


def test_a_teams_own_tags_are_passed_over(suite):
    own = (
        "@wip @JIRA-123 @smoke @test @owner:jane @2026-Q1 @v2.1 @issue(42) @alo @team:equities @release-1.2.0"
    )
    assert refusals(suite, tags=own) == []


@pytest.mark.parametrize(
    ("tag", "answer"),
    [
        ("@7.31(b)(2)", "the filings do not cover 7.31(b)(2)"),
        ("@7.31(d)", "is only a heading"),
        ("@7.31(D)(3)", "write 7.31(d)(3)"),
        ("@7.31d3", "write 7.31(d)(3)"),
        ("@731(d)(3)", "write 7.31(d)(3)"),
        ("@7.13(d)(3)", "Nearest: 7.31(d)(3)"),
        ("@Rule7.31(d)(3", "write 7.31(d)(3)"),
        ("@trem(IOC)", "Nearest: term(IOC)"),
        ("@term:IOC", "write term(IOC)"),
        ("@raeding:A", "write @reading:A"),
        ("@reading-A", "write @reading:A"),
        ("@requires:alo-reserve", "write @with:alo-reserve"),
        ("@nyse-2024-41", "write @only:nyse-2024-41"),
        ("@one_sided", "write @one-sided"),
    ],
)
def test_a_mistyped_tag_of_ours_is_caught(suite, tag, answer):
    [message] = refusals(suite, tags=tag)
    assert answer in message


class Form(Struct, forbid_unknown_fields=True):
    test_system: bool = False
    filed: date | None = None
    port: int = 1
    title: str = ""
    adds: tuple[str, ...] = ()


def read(tmp_path, text):
    (tmp_path / "a.yaml").write_text(text)
    return read_yaml(tmp_path / "a.yaml", "a.yaml").validated(Form)


def test_yaml_with_one_meaning_is_read(tmp_path):
    typed = "test_system: Yes\nfiled: March 4, 2026\nadds: proactive"
    assert read(tmp_path, typed) == Form(True, date(2026, 3, 4), adds=("proactive",))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("filed: 03/04/2026", "year first, then the month, as in `filed: 2026-03-24`"),
        ("test_system: maybe", "must be yes or no"),
        ("port: 127.0.0.1:9731", "must be a whole number"),
        ("title:", "`title` must be plain text"),
        ("title: [draft]", "put it in straight quotes"),
        ("adds: one, two", "as in `adds: [one, another]`"),
        ("titel: x", "Nearest: title"),
        ("title: @home", "starts with a mark"),
        ('title: "C:\\Users"', "use single quotes"),
        ("title: x\nport:1\nfiled:", "a space after the colon"),
        ("adds: [one\ntitle: x", "is not closed"),
        ("adds:\n  - one\n - two", "not indented like its neighbours"),
        ('title: "Draft" rule', "text follows a closing quote"),
    ],
)
def test_yaml_that_does_not_fit_is_told_in_plain_words(tmp_path, text, answer):
    with pytest.raises(FileError) as caught:
        read(tmp_path, text)
    assert answer in str(caught.value)
