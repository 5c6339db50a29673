"""Answers people. The handlers are in `areas`, a module for each part of the product."""
