"""Searches beyond the scenarios, with the guarantees as judge and the reference engine for comparison."""
