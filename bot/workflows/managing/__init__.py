"""What a manager changes: units, people, pay, roles and settings."""
