# ruff: noqa: F811
import pytest

from rule731.site import addresses
from tests.browser import PHONE, browser, overflows, tab  # noqa: F401


def stage(page):
    """What the stepper now shows: the words of the picture, then those beside it."""
    words = page.locator("#stage svg:visible text").all_text_contents()
    return " | ".join([*words, page.inner_text("#stage .why")])


def test_one_click_shows_why_order_4_does_not_trade_and_order_5_does(tab, built, suite, first_example):
    clauses = suite.catalogue.rulebook("nyse-2024-41").clauses
    bar, ahead = clauses["mpl-alo.displayed-bar"], clauses["mpl-alo.trade-ahead"]
    page = tab.open(built / "index.html")
    assert page.locator(".card").count() == 2
    page.click(f"text={first_example.title}")
    for _ in range(3):
        page.click("#next")
    assert "MPL-ALO Order: A hidden midpoint order" in stage(page)
    page.click("#next")
    assert "Order 4 arrives" in page.inner_text("[aria-current=step]")
    for words in ("midpoint $10.025", "Limit \u00b7 displayed", "MPL-ALO \u00b7 hidden", "Nothing trades."):
        assert words in stage(page)
    assert page.locator("#stage .ground").all_inner_texts() == [f"{bar.citation} {bar.summary}"]
    page.click("text=Order 5 arrives")
    assert "Trade: Order 5 takes 100 from Order 3" in stage(page)
    assert f"{ahead.citation} {ahead.summary}" in stage(page)
    assert f"Order 4 was the same order and did not trade. It met {bar.citation}" in stage(page)


def test_the_keyboard_steps_and_mirrors_and_the_address_keeps_the_place(tab, built, first_example):
    page = tab.open(built / addresses.scenario(first_example))

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
        return page.inner_text("#position")

    assert press("Tab", "Enter", "ArrowLeft") == "Step 1 of 7"  # The skip link comes first.
    press("Tab", "Tab", "Tab", "Tab")
    assert page.evaluate("document.activeElement.id") == "next"
    assert press("Enter", "Space") == "Step 3 of 7"
    assert press(*["ArrowRight"] * 9) == "Step 7 of 7"
    assert press("ArrowLeft", "ArrowLeft", "ArrowLeft") == "Step 4 of 7"
    assert "Order 3 to buy 100" in page.get_attribute("#stage svg", "aria-label")
    assert press("Tab", "Space") == "Step 4 of 7"
    for shown in (page, tab.open(page.url)):
        assert "Order 3 to sell 100" in shown.get_attribute("#stage svg", "aria-label")
        assert "MPL-ALO Order to sell" in shown.inner_text("#mirrored [aria-current=step]")
        assert not shown.is_visible("#written")


def test_the_chosen_rulebook_sets_the_numbering_and_follows_the_reader(tab, built):
    page = tab.open(built / addresses.rulebook("nyse-2022-25"))
    page.click("#clause-mpl-alo\\.trade-ahead h3 a")
    assert "7.31(d)(3)(E)(ii) in nyse-2022-25" in page.inner_text(".standing:visible")
    page.locator("h3:text('In every rulebook') + ul a").first.click()
    assert page.input_value("#rulebook") == "nyse-2022-25"
    link = page.locator(".facts a[href*='mpl-alo.trade-ahead']:visible")
    assert link.inner_text() == "7.31(d)(3)(E)(ii)"
    page.select_option("#rulebook", "nyse-2024-41")
    assert link.inner_text() == "7.31(d)(3)(E)(iii)"
    link.click()
    assert "7.31(d)(3)(E)(iii) in nyse-2024-41" in page.inner_text(".standing:visible")
    assert "Changed and renumbered with SR-NYSE-2024-41" in page.locator(".history").first.inner_text()


def test_a_replacement_is_stepped_through_and_labelled_with_its_source(tab, built):
    page = tab.open(built / addresses.clause("replace"))
    assert "Pillar Gateway FIX Protocol Specification" in page.inner_text(".standing:visible")
    page.locator(".leading:visible a:text('A replacement takes the old order off the book')").click()
    assert page.inner_text(".basis:visible").startswith("Rests on NYSE's gateway specification")
    page.click("#next")
    assert "300 shares of Order 1 are cancelled. Order 2 rests with 200 shares." in stage(page)
    assert "gateway(replace) Gateway specification" in stage(page)
    assert "only probes" not in stage(page)
    page.click("#next")
    assert "This step only probes" in stage(page)


def test_self_trade_prevention_is_explained_where_it_acts(tab, built):
    page = tab.open(built / addresses.clause("self-trade"))
    page.locator(".leading:visible a:text('Cancel Newest cancels')").click()
    assert "Self-trade prevention: An instruction" in stage(page)
    page.click("#next")
    assert "200 shares of Order 2 are cancelled" in stage(page)
    assert "gateway(self_trade) Gateway specification" in stage(page)


def test_a_guarantee_is_found_and_cited_in_the_readers_numbering(tab, built):
    page = tab.open(f"{(built / 'search.html').as_uri()}?q=mpl-alo-held-back")
    page.locator("#results a").first.click()
    assert page.inner_text("h1:visible").startswith("A resting MPL-ALO Order does not trade")
    assert page.inner_text(".statement:visible .citation") == "7.31(d)(3)(E)(ii)"
    page.select_option("#rulebook", "nyse-2022-25")
    assert page.inner_text(".statement:visible .citation") == "7.31(d)(3)(E)(i)"


def test_a_scenario_says_when_it_does_not_hold_in_the_readers_rulebook(tab, built, first_example):
    address = (built / addresses.scenario(first_example)).as_uri()
    assert tab.open(f"{address}?rulebook=nyse-2022-25&step=junk").is_visible("#other-rulebook")
    assert not tab.open(f"{address}?rulebook=nyse-2024-41").is_visible("#other-rulebook")


def test_search_by_citation_and_by_word(tab, built, first_example):
    page = tab.open(built / addresses.clause("alo"))
    page.fill("[name=q]", "Rule 7.31 (d)(3)(E)(iii)")
    with page.expect_navigation():
        page.keyboard.press("Enter")

    def found(text=None):
        if text is not None:
            page.fill("#query", text)
        return [link.get_attribute("href").partition("?")[0] for link in page.locator("#results a").all()]

    both_meanings = {addresses.clause("mpl-alo.trade-ahead"), addresses.clause("mpl-alo.no-remove")}
    assert set(found()) == both_meanings
    assert found("(d)(3)(E)")[0] == addresses.clause("mpl-alo")
    assert both_meanings < set(found())
    assert found("34-100625") == [addresses.filing("SR-NYSE-2024-41")]
    assert found("FIRST example orders 1 to 5")[0] == addresses.scenario(first_example)
    assert found("<img src=x onerror=alert(1)>") == []
    assert "Nothing matches" in page.inner_text("#found")
    page.fill("#query", "MPL\u2013ALO order")
    page.locator("#results a").first.click()
    assert "hidden midpoint order" in page.inner_text(":target")


def test_a_filing_shows_the_same_orders_before_and_after(tab, built):
    page = tab.open(built / addresses.filing("SR-NYSE-2024-41"))
    before, after = page.locator("details[open] .pair").first.locator("> div").all()
    assert before.bounding_box()["y"] == after.bounding_box()["y"]
    assert "Trade: Order 3 takes 90 from Order 1" in before.locator("svg").text_content()
    assert "Nothing trades" in after.inner_text() and "Trade:" not in after.locator("svg").text_content()
    assert "From 7.31(d)(3)(E)(iii) to 7.31(d)(3)(E)(iv)" in page.inner_text("main")


def test_every_step_is_shown_without_a_script_and_in_print(tab, built, first_example):
    path = built / addresses.scenario(first_example)
    plain, printed = tab.open(path, javascript=False), tab.open(path)
    printed.emulate_media(media="print")
    for page, sides in ((plain, 2), (printed, 1)):
        assert page.locator("svg:visible").count() == 7 * sides
        assert "A resting MPL-ALO buy cannot trade" in page.inner_text("main")
        assert not page.is_visible("#next")


@pytest.mark.parametrize("width", [PHONE, 800])
def test_each_kind_of_page_fits_a_narrow_screen(tab, built, first_example, width):
    page = tab.open(built / "index.html", width=width)
    inner = addresses.scenario(first_example), addresses.clause("alo"), addresses.rulebook("nyse-2024-41")
    inner += (addresses.guarantee("within-limit"),)
    for path in [*built.glob("*.html"), *(built / name for name in inner), *built.glob("filings/*2024*")]:
        page.goto(f"{path.as_uri()}?step=4")
        assert not overflows(page), path.name
