# ruff: noqa: F811
"""A team's own scenarios and draft amendment, with text that must stay text."""

import re

import pytest

from reference_engine import ReferenceEngine
from rule731.protocol import Rejected
from rule731.site import addresses
from tests.browser import browser, tab  # noqa: F401
from tests.site.links import broken_links
from tests.support import run

MARKUP = "</script><img src=x onerror=alert(1)>"
FILES = {
    "ours.feature": f"""Feature: Ours {MARKUP}
  @7.31(z) @only:draft
  Scenario: Drafted {MARKUP}
    About {MARKUP}

    When Order 1 arrives as a Limit Order to buy 777 at $10.00
    Then Order 1 is rejected

  @7.31(y) @only:reworded
  Scenario: Mistaken
    Given Order 1 rests as a Limit Order to sell 100 at $10.00
    When Order 2 arrives as a Limit Order to buy 100 at $10.00
    Then nothing trades
""",
    "fixtures/filings.yaml": f"- {{number: SR-DRAFT-1, exchange: nyse, subject: '{MARKUP}'}}",
    "fixtures/provisions.yaml": "- {name: unheard-of, summary: Something new.}",
    "fixtures/rulebooks.yaml": f"""
- {{id: draft, title: '{MARKUP}', amends: nyse-2024-41, filing: SR-DRAFT-1, adds: [unheard-of]}}
- {{id: reworded, title: Reworded, amends: nyse-2024-41}}
""",
    "fixtures/clauses.yaml": f"""
- id: drafted
  title: '{MARKUP}'
  versions: [{{from: [draft], citation: 7.31(z), summary: '{MARKUP}', sources: [SR-DRAFT-1 description]}}]
- id: unproven
  title: Unproven
  versions: [{{from: [reworded], citation: 7.31(y), summary: Words., sources: [SR-DRAFT-1 description]}}]
""",
}


class DraftEngine(ReferenceEngine):
    def reset(self, request):
        self.is_draft = "unheard-of" in (request.provisions or ())
        return super().reset(request)

    def order(self, request):
        return [Rejected(request.id)] if self.is_draft and request.quantity == 777 else super().order(request)


@pytest.fixture(scope="module")
def added(tmp_path_factory):
    folder = tmp_path_factory.mktemp("added")
    (folder / "ours/fixtures").mkdir(parents=True)
    for name, text in FILES.items():
        (folder / "ours" / name).write_text(text)
    done = run(
        "docs", "--out", folder / "site", "--suite", folder / "ours", "--engine", f"{__name__}:DraftEngine"
    )
    assert done.returncode == 0, done.stderr
    return folder / "site", done.stderr


def test_added_text_stays_text_and_no_link_breaks(tab, added):
    site, _ = added
    assert broken_links(site) == []
    assert not [path for path in site.rglob("*.html") if b"<img" in path.read_bytes()]
    page = tab.open(f"{(site / 'search.html').as_uri()}?q=onerror")
    assert f"Drafted {MARKUP}" in page.locator("#results a").all_inner_texts()
    page.click("#results a:has-text('Drafted')")
    assert page.inner_text("h1") == f"Drafted {MARKUP}"


def test_a_scenario_that_the_reference_engine_fails_is_marked_and_not_counted(tab, added):
    site, warnings = added
    assert "ours.feature:10: the reference engine does not pass this scenario in reworded" in warnings
    assert len(warnings.splitlines()) == 1
    page = tab.open(site / addresses.clause("unproven"))
    page.click("text=Mistaken")
    assert "does not do what this scenario says" in page.inner_text("#written .notice")
    page.click("#next")
    assert "Order 2 takes 100 from Order 1" in page.inner_text("#stage")
    assert "0 scenarios" in tab.open(site / addresses.rulebook("reworded")).inner_text("#clause-unproven")


def test_a_draft_is_compared_on_the_engine_that_carries_it_out(tab, added):
    site, _ = added
    page = tab.open(site / addresses.filing("SR-DRAFT-1"))
    assert f"7.31(z) {MARKUP}" in page.inner_text("main")
    before, after = page.locator("details[open] .pair .outcome").all_inner_texts()
    assert (before, after) == ("Nothing trades. Order 1 rests with 777 shares.", "Order 1 is rejected.")
    assert "DraftEngine stood in" in page.inner_text("footer")


def test_a_draft_is_called_one_wherever_its_id_is_shown(added):
    site, _ = added
    for path in site.rglob("*.html"):
        text = re.sub("<[^>]*>", "", path.read_text(encoding="utf-8"))
        assert not re.search(r"\b(reworded|SR-DRAFT-1)\b(?! \(draft\))", text) or ">Draft<" in path.read_text(
            encoding="utf-8"
        ), path.name
    assert "This is a draft" in (site / addresses.rulebook("reworded")).read_text(encoding="utf-8")
