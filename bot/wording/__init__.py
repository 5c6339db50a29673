"""The solver's data as plain sentences, for the terminal, the chat and the reports."""
