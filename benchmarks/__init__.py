"""Measurements of speed and of the suite's strength. None of them is a test."""
