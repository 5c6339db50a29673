"""Staff exchange shifts, or give them away."""
