"""What `try` and `challenge` show a student. No points depend on it."""
