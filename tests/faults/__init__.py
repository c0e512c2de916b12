"""Wrong engines that the suite must catch, and right ones that it must let pass.

`python -m tests.faults` judges them all. `--engine tests.faults.by_name:NAME` runs one.
"""

import importlib
import pkgutil

from tests.faults import catalogue, readings
from tests.faults.model import ADVISORY_FAULTS, FAULTS, FAULTS_OF_SCALE, OTHER_READINGS

__all__ = ["ADVISORY_FAULTS", "FAULTS", "FAULTS_OF_SCALE", "OTHER_READINGS"]

# Importing a module enters its variants in these lists.
for _package in (catalogue, readings):
    for _module in pkgutil.iter_modules(_package.__path__, f"{_package.__name__}."):
        importlib.import_module(_module.name)
