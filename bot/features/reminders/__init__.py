"""Reminders before a shift."""
