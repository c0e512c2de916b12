"""Headless Chromium on file:// pages. Import both fixtures into a test module:

from tests.browser import browser, tab  # noqa: F401

def test_it(tab):
    page = tab.open(path, width=PHONE)   # a Playwright page
    ...                                  # a console error or a network request fails the test
"""

import shutil
from pathlib import Path

import pytest

from tests.support import require

DESKTOP, PHONE = 1280, 375
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Tab:
    """Opens pages, and keeps their console errors, dialogs and requests for anything but a local file."""

    def __init__(self, browser):
        self.browser = browser
        self.problems = []
        self._contexts = []

    def open(self, target, *, width=DESKTOP, height=900, javascript=True, **options):
        """A new page at a path or a file:// address."""
        context = self.browser.new_context(
            viewport={"width": width, "height": height},
            java_script_enabled=javascript,
            offline=True,
            **options,
        )
        self._contexts.append(context)
        page = context.new_page()
        page.on("console", self._console)
        page.on("pageerror", lambda error: self.problems.append(f"script error: {error}"))
        page.on("dialog", self._dialog)
        page.on("request", self._request)
        page.goto(target.resolve().as_uri() if isinstance(target, Path) else target)
        return page

    def close(self):
        for context in self._contexts:
            context.close()

    def _console(self, message):
        if message.type == "error":
            self.problems.append(f"console error: {message.text}")

    def _dialog(self, dialog):
        self.problems.append(f"dialog: {dialog.message}")
        dialog.dismiss()

    def _request(self, request):
        if not request.url.startswith(("file:", "data:")):
            self.problems.append(f"network request: {request.url}")


def overflows(page):
    """Whether the page is wider than its window."""
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")


@pytest.fixture(scope="module")
def browser():
    """One for each module, so that no two Playwright loops are ever alive together."""
    found = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    executable = require(found, "needs Chromium on PATH")
    try:
        from playwright import sync_api
    except ImportError:
        require(None, "needs Playwright: pip install '.[dev]'")
    with sync_api.sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=executable, args=QUIET)
        yield launched
        launched.close()


@pytest.fixture
def tab(browser):
    opened = Tab(browser)
    yield opened
    opened.close()
    assert not opened.problems, opened.problems
