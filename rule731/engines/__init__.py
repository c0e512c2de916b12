"""Ways of reaching an engine."""
