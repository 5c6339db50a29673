"""A person's own shifts, pay and reminders. Of others they show names only."""
