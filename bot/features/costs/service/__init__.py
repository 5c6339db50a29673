"""Rules and changes."""
