"""What an audit refuses, and how much of its findings each output holds."""

MAX_LINE_BYTES = 4_000_000
MAX_OPEN_ORDERS = 250_000
"""In one symbol at one time."""
MAX_SYMBOLS = 50_000
MAX_SYMBOL_LENGTH = 64
MAX_DAMAGED_LINES = 10_000
"""A file with more is not in the format at all."""
MAX_FINDINGS_IN_JSON = 5_000
