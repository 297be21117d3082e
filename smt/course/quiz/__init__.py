"""Paper exercises: in the terminal, in print and for Moodle. Each sheet's `quiz.py` sets them."""
