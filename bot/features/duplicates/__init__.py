"""People who are on the staff of two units: finding them, and keeping each unit in step with the other."""
