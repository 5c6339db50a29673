"""The handlers. Each module here has a `routes`, and the router gathers them all."""
