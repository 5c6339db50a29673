"""Borrowing someone from another unit for a shift, with their own supervisor's consent."""
