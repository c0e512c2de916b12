"""The ways in which a report is shown and saved."""
