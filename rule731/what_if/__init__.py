"""Answers "what if?": what some actions do, by which clauses, and on which readings."""

from rule731.what_if.answers import Answer, Inquiry, Turn

__all__ = ["Answer", "Inquiry", "Turn"]
