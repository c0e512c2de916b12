"""A matching engine for NYSE Rule 7.31, written from the filings and the protocol page alone."""

from .engine import Engine

__all__ = ["Engine"]
