"""Sick calls, and finding cover for the shifts that an absence leaves open."""
