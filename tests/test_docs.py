"""The README and docs/ link only to what exists, and their counts are current."""

import re
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from benchmarks import publish
from tests.faults import FAULTS
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    inline = (child for token in tokens(page) for child in token.children or ())
    addresses = (
        urlsplit(text) for child in inline if (text := child.attrGet("href") or child.attrGet("src"))
    )
    return [
        ((page.parent / unquote(address.path)).resolve() if address.path else page, address.fragment)
        for address in addresses
        if not address.scheme
    ]


def anchors(page):
    every = tokens(page)
    headings = (every[index + 1].content for index, token in enumerate(every) if token.type == "heading_open")
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    return [
        f"{target.name}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_resolve(page):
    assert broken_links(page) == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# The `top`\n\n[a](#the-top) [b](#foot) ![c](gone.png) `[d](code.md)`\n")
    assert broken_links(page) == ["page.md#foot", "gone.png#"]


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) <= {target for target, _ in links(PAGES[0])}


def test_the_published_counts_are_current():
    page = publish.PAGE.read_text(encoding="utf-8")
    assert publish.with_figures(page, "counts", publish.counts()) == page, (
        "run: python -m benchmarks.publish counts"
    )


@pytest.mark.parametrize("name", publish.COMMANDS)
def test_every_measurement_is_published_under_its_command(name):
    block = publish.PAGE.read_text(encoding="utf-8").partition(f"<!-- figures: {name} -->")[2]
    assert f"python -m {publish.COMMANDS[name]}" in block.partition("<!-- end -->")[0]


def test_the_published_number_of_faults_is_current():
    assert f"citing their clause | {len(FAULTS)} of {len(FAULTS)} |" in publish.PAGE.read_text(
        encoding="utf-8"
    )
