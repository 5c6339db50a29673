"""A supervisor reads a month's roster: by day, by person, or as a file."""
