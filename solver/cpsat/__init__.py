"""The whole month as one CP-SAT model. `docs/model.md` gives its equations."""
