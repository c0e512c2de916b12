"""Searches beyond the scenarios, by sending an engine and the reference the same generated requests."""
