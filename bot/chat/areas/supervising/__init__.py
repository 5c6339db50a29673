"""What a supervisor does: demand, holidays, the draft and the roster."""
