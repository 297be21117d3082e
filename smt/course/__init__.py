"""The people around the grader: a student's folder, a class's term, and what is handed out."""
