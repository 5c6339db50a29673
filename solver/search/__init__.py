"""Finds the best roster of a month, and proves how good it is."""

from solver.search.run import solve

__all__ = ["solve"]
