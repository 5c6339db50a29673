"""A person's own shifts, hours and pay, and who is on."""
