"""Right or wrong: the model solution, the answer key, and comparing a solution with it."""
