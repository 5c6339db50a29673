"""What features share about a unit: its settings, its pay and who is let in."""
