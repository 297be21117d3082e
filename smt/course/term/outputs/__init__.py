"""What a graded folder shows: the grades, feedback, pages, and the files for the platform."""
