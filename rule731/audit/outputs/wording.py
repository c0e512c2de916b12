"""The sentences that the terminal and the page share."""

from rule731.audit.result import Audit, Counts
from rule731.reports.wording import counted


def share_checked(counts: Counts) -> str:
    """Rounded down, so that 100% means every record."""
    tenths = counts.checked * 1000 // counts.records if counts.records else 0
    return "100%" if tenths == 1000 else f"{tenths / 10:.1f}%"


def headline(audit: Audit) -> str:
    """The share that was checked."""
    return f"{share_checked(audit.counts)} of {counted(audit.counts.records, 'record')} checked"


def in_common(audit: Audit) -> str:
    """Empty if no clause bears on most of the findings."""
    counts = audit.counts
    total = counts.violations or counts.unexplained
    findings = counted(total, "violation" if counts.violations else "unexplained finding")
    parts = [
        f"{each.clause} {each.title}" + (f" ({each.findings:,} of them)" if each.findings < total else "")
        for each in audit.in_common
    ]
    return f"Involved in the {findings.removeprefix('1 ')}: {'; '.join(parts)}." if parts else ""


def finding_sentence(audit: Audit) -> str:
    """It claims nothing of what was not checked."""
    counts = audit.counts
    if audit.outcome == "nothing_checked":
        return "Nothing could be checked, so this says nothing of the venue."
    found = (
        counted(counts.violations, "violation") if counts.violations else "No violation in what was checked"
    )
    words = [f"{found}{f', and {counts.unexplained:,} unexplained' if counts.unexplained else ''}."]
    if counts.not_checkable:
        words.append(f"{counted(counts.not_checkable, 'record')} could not be checked in full.")
    if audit.partial:
        words.append(f"The result is partial: {counted(len(audit.damaged_lines), 'line')} could not be read.")
    return " ".join(words)
