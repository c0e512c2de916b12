"""Puts scenarios to an engine, judges its replies, and draws the verdict."""
