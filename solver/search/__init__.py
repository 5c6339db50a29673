"""Finds the best roster of a month, and proves how good it is."""

from solver.search.run import cheapest, solve
from solver.search.solving import Limits, Method, compile_kernels, solve_problem

__all__ = ["Limits", "Method", "cheapest", "compile_kernels", "solve", "solve_problem"]
