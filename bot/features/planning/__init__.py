"""The monthly cycle: collecting, drafts, pins, publishing, and reading the roster."""
