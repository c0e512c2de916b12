"""From files of any size to each symbol's records in order, out of core."""
