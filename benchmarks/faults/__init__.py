"""Breaks things under the real bot, and counts what was lost or repeated."""
