"""Runs the solver in another process, where it can neither stall the chat nor take it down."""
