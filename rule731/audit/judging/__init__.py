"""One symbol's day, put to the referee."""
