"""Pay raises."""
