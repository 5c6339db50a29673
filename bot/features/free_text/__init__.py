"""Typed messages that belong to no one feature: guesses, messages for the supervisor, and earlier requests."""
