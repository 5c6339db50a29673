"""What every part stands on: the unit of work, events, messages, refusals, jobs and the clock."""
