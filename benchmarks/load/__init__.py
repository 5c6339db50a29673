"""A whole hospital's units close on the same morning, while staff ask for their shifts."""
