"""Buttons and bits of text that the views of several features share."""
