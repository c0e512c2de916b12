"""The verdict as a small SVG picture."""

from rule731.judging.verdict import Report
from rule731.reports import wording
from rule731.reports.templating import render_template
from rule731.safe_text import clipped

_COLOURS = {"conformant": "#1c6b3c", "nonconformant": "#a8231b", "incomplete": "#805600"}
_QUALIFIED = "#35577f"
_LETTER_WIDTH = 6.2


def render(report: Report) -> bytes:
    """The content of `badge.svg`. Only a whole run at full depth under a filed rule can be green."""
    qualifiers = wording.qualifiers(report)
    label = f"Rule 7.31 {clipped(report.rulebook, 40)}"
    message = wording.verdict_label(report) + (" (black box)" if report.scope.black_box else "")
    return render_template(
        "badge.svg",
        engine=wording.engine_label(report),
        causes=[cause.clause for cause in report.causes[:3] if cause.kind != "error"],
        label=label,
        message=message,
        left=round(len(label) * _LETTER_WIDTH) + 14,
        right=round(len(message) * _LETTER_WIDTH) + 14,
        colour=_QUALIFIED if qualifiers and report.verdict == "conformant" else _COLOURS[report.verdict],
    )
