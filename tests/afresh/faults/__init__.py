"""Engines that are wrong on purpose, each in one way, under rulebook nyse-2024-41."""

from . import combination_1, combination_2, plain, size_1, size_2, state_1, state_2  # noqa: F401
from .base import Fault

FAULTS: dict[str, type] = {fault.__name__: fault for fault in Fault.__subclasses__()}
