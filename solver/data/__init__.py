"""Plain data: a case, a roster, what the audit finds and what a solve returns."""
