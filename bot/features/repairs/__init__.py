"""Planning the rest of a published month again."""
