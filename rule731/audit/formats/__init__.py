"""Each kind of log: how its lines are filed by symbol, and how one symbol's lines become steps."""
