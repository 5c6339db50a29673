"""Trains the classifier on the messages in this folder. The bot itself never imports it."""
