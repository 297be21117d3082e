"""What an instructor hands out or uploads: the kit, and the platforms' autograders."""
