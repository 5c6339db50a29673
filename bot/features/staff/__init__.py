"""A unit's people: their cards, employment, moves and the staff sheet."""
