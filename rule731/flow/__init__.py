"""Generated order flow: sessions for the guarantees to judge, and the way from one to a short scenario."""

from rule731.flow.scenario_text import feature_file, open_routes
from rule731.flow.session import Flow, sessions_at
from rule731.flow.shrinking import shrink

__all__ = ["Flow", "feature_file", "open_routes", "sessions_at", "shrink"]
