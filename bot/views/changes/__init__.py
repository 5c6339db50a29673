"""Messages about changes to a published roster. None of them shows money."""
