"""Rule 7.31 as a small program. Docstrings use the 2024 numbering and speak of buys; sells mirror them."""

from reference_engine.decisions import Decisions
from reference_engine.engine import ReferenceEngine

__all__ = ["Decisions", "ReferenceEngine"]
