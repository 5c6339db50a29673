"""What features share about rosters: building a case, and previewing and applying a change."""
