"""Small changes to a student's code, each of which would undo some kind of slip."""
