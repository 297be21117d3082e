"""The parts that `try` shows of a week, made by whichever functions stand in at the moment."""

import pickle
from copy import copy
from typing import Any

from smt.grading.judging.key import key_for
from smt.grading.tasks.payoff import Payoff
from smt.grading.tasks.practice_text import PAIRS, material
from smt.grading.tasks.sheet import load_sheet, sheet_file

SYSTEMS = "systems"  # the part with the scores and the translations. Every other is a `Table`


def week_of(number: int, corpus: str = "starter", pairs: int = PAIRS) -> Payoff:
    """Return a sheet's payoff, on a text of its own: a student's code may well change it."""
    has_own = (load_sheet(number).folder / "payoff.py").exists()
    kind = sheet_file(number, "payoff")["Week"] if has_own else Payoff
    return kind(number, pickle.loads(pickle.dumps(material(corpus, pairs))))


def make(week: Payoff, part: str) -> Any:
    if part != SYSTEMS:
        return getattr(week, part)()
    systems = week.systems().items()
    return [(name, list(week.scores(output).items()), output) for name, output in systems]


def model_parts(
    number: int, corpus: str = "starter", pairs: int = PAIRS, week: Payoff | None = None
) -> dict[str, Any]:
    """Return the model solution's parts as plain data; none if a kit has no recording of them."""

    def work_out() -> dict[str, Any]:
        ours = copy(week) if week else week_of(number, corpus, pairs)
        return {part: make(ours, part) for part in (*ours.views(), SYSTEMS)}

    key, question = key_for(number), f"try {corpus} {pairs}"
    known = key.recording is None or question in key.recording
    return key.recall(question, work_out) if known else {}
