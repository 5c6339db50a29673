"""What the bot asks and raises by itself, as a month's dates come round."""
