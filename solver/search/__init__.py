"""Finds the best roster of a month, and proves how good it is."""

from solver.search.run import cheapest, solve
from solver.search.solving import Method, SolveParameters, compile_kernels, solve_problem

__all__ = ["Method", "SolveParameters", "cheapest", "compile_kernels", "solve", "solve_problem"]
