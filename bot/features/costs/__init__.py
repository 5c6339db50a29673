"""Cost reports, advice on staffing, and the comparison with a hand-made roster."""
