"""The real bot with no token: a month played in the terminal, or three phones in a browser."""
