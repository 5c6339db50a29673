"""A supervisor's screens. None of them shows money."""
