"""`/sick`, `/swap` and `/change`."""
