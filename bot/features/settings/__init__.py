"""Units, and their settings."""
