"""How many people each shift needs, and the holidays."""
