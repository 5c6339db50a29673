"""A month in, a roster out."""
