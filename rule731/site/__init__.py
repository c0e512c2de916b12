"""The rule and its scenarios as a static site, made from the catalogue and runs of the reference engine."""

from rule731.site.output import write_site
from rule731.site.pages import Site

__all__ = ["Site", "write_site"]
