"""The real bot in a process of its own, against the local Bot API, on a clock that can be moved. Linux only."""
