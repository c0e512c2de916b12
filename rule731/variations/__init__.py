"""Scenarios rewritten by general rules, so that a fault cannot hide behind the figures that were written.

An exact variation's replies are derived from its scenario's. No engine is asked, not even the reference.
"""

from rule731.variations.own_quote import with_own_quote
from rule731.variations.plan import Variation, variations_of

__all__ = ["Variation", "variations_of", "with_own_quote"]
