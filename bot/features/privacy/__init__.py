"""A person's log of changes, and the export or erasure of their data."""
