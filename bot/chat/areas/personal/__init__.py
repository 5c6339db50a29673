"""A person's own shifts, hours and reminders."""
