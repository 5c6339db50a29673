"""What Nobat is measured against. Each method is a module with `run(case, seconds)`."""
