"""Backups. One format serves both kinds of database: a SQLite file with a checksum in its header."""
