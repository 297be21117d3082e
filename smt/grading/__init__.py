"""Judging one solution: writing tasks, running untrusted code, and explaining a failure.

What is exported here is what a sheet's files in `exercises/` are written with. A check
draws cases (`tasks`), runs them in the student's own process (`running`), compares what comes back
with the answer key (`judging`), and says what went wrong (`feedback`).
"""

from smt.grading.tasks.dice import Dice
from smt.grading.tasks.sheet import Breach, Case, Challenge, Check, Mistake, Sheet, Task, Trial

__all__ = ["Breach", "Case", "Challenge", "Check", "Dice", "Mistake", "Sheet", "Task", "Trial"]
