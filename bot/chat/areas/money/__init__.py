"""What months cost. All of it is for managers alone."""
