"""What staff say about a month: leave, shifts that they cannot work, and wishes."""
