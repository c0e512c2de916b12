"""What can be learnt from stored reports, with no engine at hand."""
