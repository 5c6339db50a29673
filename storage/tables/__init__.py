"""The tables. A change to one needs a migration: `python -m storage.migrations "What changed"`."""
