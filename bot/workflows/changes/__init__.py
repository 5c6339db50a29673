"""Changes to a published roster. Every one is tried by `trial.Trial` and made by `applying.apply`."""
