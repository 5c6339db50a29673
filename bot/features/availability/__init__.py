"""What staff say about a coming month: leave, shifts they cannot work, and wishes."""
