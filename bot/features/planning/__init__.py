"""The monthly cycle: collecting, drafts, pins and publishing."""
