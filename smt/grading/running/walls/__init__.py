"""The walls around a student's process: what it may reach, and each means of holding it to that."""
