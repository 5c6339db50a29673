"""Three phones and a clock on one page, served on loopback."""
