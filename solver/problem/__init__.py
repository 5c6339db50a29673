"""A month as numbers: day patterns, each person's automaton and sums, cover rows, and ranked objectives."""
