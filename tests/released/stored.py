"""Compares what a release stored with what is read now."""


def within(stored, read):
    """Whether all that was stored was read; a later release may add fields."""
    if isinstance(stored, dict):
        return all(key in read and within(value, read[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(read) and all(map(within, stored, read))
    return stored == read
