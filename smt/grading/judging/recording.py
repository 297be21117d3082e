"""Record a sheet's answer key, so that a kit can check solutions without holding one."""

from functools import partial
from itertools import combinations

from smt.grading.config import Limits
from smt.grading.judging.catalogue import Catalogue
from smt.grading.judging.challenge import baseline_entry, stronger_entry
from smt.grading.judging.checking import Examiner
from smt.grading.judging.conduct import RULES
from smt.grading.judging.key import Drawn, Key, draw_many, key_for
from smt.grading.practice.parts import model_parts
from smt.grading.tasks.practice_text import PAIRS
from smt.grading.tasks.sheet import Check, Sheet, Task

RESERVE = 120  # small cases for each check, among which a kit looks for the smallest failing one


def record(sheet: Sheet) -> bytes:
    """Ask a fresh key all that a kit can be asked: results, never code, and no hidden case."""
    key = Key(sheet)
    mistakes = [mistake for task in sheet.tasks for mistake in key.mistakes(task)]
    key.recall("mistakes", lambda: [mistake._replace(old="", new="") for mistake in mistakes])
    for task in sheet.tasks:
        for check in task.checks:
            public, small = key.cases(task, check), reserve(sheet, task, check)
            choices = [drawn.dice.choices for drawn in small]
            key.recall(f"reserve {task.name} {check.name}", partial(list, choices))
            for case, _ in public + small:
                key.value(case.call)
                key.value(case.aid)
                key.lent(case)
            for mistake in key.mistakes(task):
                for case, _ in public:
                    key.mistaken([mistake], check, case)
        examiner = Examiner(key, task, key.program(), Limits())
        for rule in RULES:
            examiner.is_fair(rule)
        catalogue = Catalogue(examiner)
        for pair in combinations(catalogue.mistakes, 2):
            catalogue.together(pair)
    key.recall(f"try starter {PAIRS}", lambda: model_parts(sheet.number))
    key.recall("baseline False", lambda: baseline_entry(sheet.number, held_out=False))
    key.recall("stronger", lambda: stronger_entry(sheet.number))
    return key.recorded()


def reserve(sheet: Sheet, task: Task, check: Check) -> list[Drawn]:
    """Return small cases, simplest first: random ones, and each known mistake's shrunk failure."""
    if not check.shrinks:
        return []
    key, found = key_for(sheet.number), draw_many(check, "reserve", RESERVE, largest=0.4)
    for mistake in key.mistakes(task):
        examiner = Examiner(key, task, key.program(mistake), Limits())
        if (finding := examiner.examine(check)).failures:
            found.append(examiner.smallest(finding).drawn)
    return sorted(found, key=lambda drawn: drawn.dice.rank())
