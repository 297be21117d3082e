"""What the students handed in: whose each file is, and which one is the solution."""
