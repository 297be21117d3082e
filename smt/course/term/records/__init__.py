"""What a graded folder remembers: each submission's report, and what the instructor typed."""
