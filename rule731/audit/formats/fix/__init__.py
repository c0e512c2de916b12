"""FIX logs and drop copies."""
