"""The verdict as a small SVG picture."""

from rule731.judging.verdict import Report
from rule731.reports.templating import render_template
from rule731.reports.wording import engine_label
from rule731.safe_text import clipped

_COLOURS = {"conformant": "#1c6b3c", "nonconformant": "#a8231b", "incomplete": "#805600"}
_NARROWED = "#35577f"
_LETTER_WIDTH = 6.2


def render(report: Report) -> bytes:
    """The content of `badge.svg`. A narrowed run never gets the green of a whole one."""
    scope = report.scope
    limits = [words for words, on in (("narrowed run", scope.narrowed), ("black box", scope.black_box)) if on]
    label = f"Rule 7.31 {clipped(report.rulebook, 40)}"
    message = f"{report.verdict} ({', '.join(limits)})" if limits else report.verdict
    return render_template(
        "badge.svg",
        engine=engine_label(report),
        label=label,
        message=message,
        left=round(len(label) * _LETTER_WIDTH) + 14,
        right=round(len(message) * _LETTER_WIDTH) + 14,
        colour=_NARROWED if scope.narrowed and report.verdict == "conformant" else _COLOURS[report.verdict],
    )
