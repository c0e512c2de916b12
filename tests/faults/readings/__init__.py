"""Engines that answer an open reading otherwise than the reference engine does, and are otherwise right."""
