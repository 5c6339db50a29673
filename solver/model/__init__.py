"""A month as numbers, and the day-by-day CP-SAT model of it."""
