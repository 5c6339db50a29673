"""Why a month is short, and what other staffing would cost."""
