"""The exercise harness: it checks a student's sheet, grades a class and builds the students' kit.

What is exported here is what a sheet's files in `exercises/` are written with. A check
draws cases (`dice`), runs them in the student's own process (`sandbox`, `child`), and compares
what comes back with the answer key (`key`, `checking`).
"""

from smt.grading.dice import Dice
from smt.grading.sheet import Case, Challenge, Check, Mistake, Sheet, Task, Trial

__all__ = ["Case", "Challenge", "Check", "Dice", "Mistake", "Sheet", "Task", "Trial"]
