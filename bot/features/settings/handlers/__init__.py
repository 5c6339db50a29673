"""Commands and buttons."""
