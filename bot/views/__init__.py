"""Messages and files, worded from stored data. A view changes nothing."""
