"""Telegram and Bale: updates in, and the outbox out."""
