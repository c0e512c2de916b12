"""NYSE Rule 7.31 as an executable specification and conformance suite."""

__version__ = "0.1.0"
