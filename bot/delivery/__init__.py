"""The only part that speaks to the messenger: updates into the inbox, and the outbox out."""
