"""What a supervisor does for a month, up to its publication."""
