"""What runs in the solver's process: plain data in, plain data out."""
