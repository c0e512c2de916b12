"""Judges a venue's logs by the guarantees.

`run.audit` is the whole of it. `formats/` reads each kind of log, `splitting/` files the records by symbol on
disk, `judging/` follows one symbol through the day, and `outputs/` writes the result.
"""
