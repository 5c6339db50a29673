"""A unit's own shifts and rules, and each person's exceptions to them."""
