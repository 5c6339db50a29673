"""Reads free text: rules pick out days, shifts and people, and a classifier decides what is asked about them."""
