"""Loads a suite folder (`features/`, `steps/`, `fixtures/`) and compiles it to data."""
