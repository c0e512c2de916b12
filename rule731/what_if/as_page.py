"""The answers as one page that steps through them, with the site's pictures, styles and script."""

from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rule731.picture import ladders
from rule731.safe_text import printable
from rule731.suite.not_covered import NOT_AFFILIATED
from rule731.what_if.answers import Inquiry, label

MARK = '<meta name="generator" content="rule731 what-if">'
"""What tells a page of ours, which may be written over, from any other file."""


def render(inquiry: Inquiry) -> str:
    """A page that needs no other file."""
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
    )
    return templates.get_template("page.html").render(
        mark=Markup(MARK),
        inquiry=inquiry,
        # Drawn together, so that a price keeps its height across steps and rulebooks.
        pictures=ladders(answer.snapshot for turn in inquiry.turns for answer in turn.answers),
        label=label,
        static=lambda name: Markup((files("rule731.site") / "static" / name).read_text(encoding="utf-8")),
        not_affiliated=NOT_AFFILIATED,
    )
