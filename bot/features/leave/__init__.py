"""Requests for leave, from when they are sent until they are decided."""
