"""NYSE Rule 7.31 as an executable specification and conformance suite."""

from rule731 import moved_modules

__version__ = "0.1.0"

moved_modules.install()
