"""A class's week: finding the submissions, grading them, and the instructor's records."""
