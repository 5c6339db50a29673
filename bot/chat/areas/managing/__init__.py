"""The manager's commands."""
