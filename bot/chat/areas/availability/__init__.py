"""Leave, shifts that cannot be worked, and wishes."""
