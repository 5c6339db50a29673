"""Tables, migrations and queries. Private: only the stored data is promised."""
