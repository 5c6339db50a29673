"""A supervisor's changes to a published roster, and undoing them."""
