"""The system with a student's functions in place of ours: `smt exercise try`."""

import logging
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from smt.core import SmtError
from smt.grading.config import Config
from smt.grading.feedback.drawing import table
from smt.grading.feedback.report import check_solution
from smt.grading.judging.key import key_for
from smt.grading.running import withholding
from smt.grading.running.plain_data import decode
from smt.grading.running.program import REASONS, Program
from smt.grading.tasks.practice_text import PAIRS, RECIPE, Material, material, overlap
from smt.grading.tasks.sheet import Sheet, Task
from smt.model.steps import standing_in
from smt.pipeline import walkthrough

SAMPLES = 5
logger = logging.getLogger(__name__)


def own_functions(sheet: Sheet, functions: Mapping[str, Any]) -> AbstractContextManager[None]:
    """Let those of these functions that are tasks stand in, for a `with` block."""

    def adapted(task: Task) -> Callable[..., Any]:
        own, adapt = functions[task.name], task.adapt
        return own if adapt is None else lambda *given, **named: adapt(own(*given, **named))

    tasks = [task for task in sheet.tasks if task.name in functions]
    return standing_in({f"{task.home}:{task.name}": adapted(task) for task in tasks})


def ladder(number: int, text: Material) -> list[tuple[str, dict[str, float], list[str]]]:
    """Return the name, the scores and the translations of each rung up to a sheet."""
    rungs = []
    for name, found in walkthrough.climb(text.train, text.dev, text.test.sources, number, RECIPE):
        if number < 3:
            scores = {"overlap": overlap(found, text.test.targets)}
        else:
            scores = {k.upper(): v for k, v in walkthrough.scores(found, text.test.targets).items()}
        rungs.append((name, scores, [" ".join(words) for words in found]))
    return rungs


def model_ladder(number: int, corpus: str = "starter", pairs: int = PAIRS) -> Any:
    """Return the model solution's ladder, or None if a kit has no recording of it."""
    key, question = key_for(number), f"try {corpus} {pairs}"
    if key.recording is not None and question not in key.recording:
        return None
    return key.recall(question, lambda: ladder(number, material(corpus, pairs)))


def try_sheet(
    sheet: Sheet,
    path: Path,
    source: str,
    config: Config,
    corpus: str,
    pairs: int,
    helpers: Mapping[str, str] = {},
) -> str:
    """Return the student's scores and some translations, beside the model solution's."""
    report = check_solution(sheet, source, replace(config, suspects=False), helpers=helpers)
    if report.problem:
        raise SmtError(report.problem)
    for note in report.notes:
        logger.info(note)
    required = [mark for mark in report.tests if not mark.bonus]
    if unwritten := [mark.name for mark in required if not mark.started]:
        logger.info("Not written yet: %s.", ", ".join(unwritten))
        if key_for(sheet.number).recording is None:
            logger.info("The model solution stands in for those.")
    if failing := [mark.name for mark in required if mark.started and mark.status != "passed"]:
        logger.info("These fail their checks, and are used all the same: %s.", ", ".join(failing))
    text, ours = material(corpus, pairs), model_ladder(sheet.number, corpus, pairs)
    if ours is None:
        logger.info("This kit knows the model solution's results only for the starter corpus.")

    program = Program(source, str(path), {}, helpers)
    program.load(None)
    names = vars(program.module)
    for task in map(sheet.task, unwritten):
        names[task.name] = getattr(import_module(task.home), task.name)
    written = {name: value for name, value in names.items() if name not in unwritten}
    with own_functions(sheet, written):
        outcome = program.attempt(lambda: ladder(sheet.number, text), None)
    if outcome.kind == "withheld":
        raise SmtError(
            f"The system needs your {withholding.calls[0].rpartition('.')[2]}. Write it first."
        )
    if outcome.kind != "value":
        raise SmtError(
            f"The system stopped in your code. {REASONS[outcome.kind]}\n{outcome.detail}"
        )
    return side_by_side(text, {"yours": decode(outcome.value)} | ({"ours": ours} if ours else {}))


def side_by_side(text: Material, ladders: Mapping[str, Any]) -> str:
    """Return a table of scores, and samples: first those in which the two systems differ."""
    measures = list(ladders["yours"][0][1])
    rows = [["", *(f"{measure} {whose}" for measure in measures for whose in ladders)]]
    for rungs in zip(*ladders.values(), strict=True):
        rows.append([rungs[0][0], *(f"{rung[1][m]:.2f}" for m in measures for rung in rungs)])
    last = {whose: rungs[-1][2] for whose, rungs in ladders.items()}
    agree = [len(set(lines)) == 1 for lines in zip(*last.values(), strict=True)]
    parts = [table(rows)]
    for s in sorted(range(len(agree)), key=agree.__getitem__)[:SAMPLES]:
        source, target = (" ".join(side[s]) for side in text.test)
        lines = [(whose, translations[s]) for whose, translations in last.items()]
        parts.append(table([("source", source), *lines, ("reference", target)]))
    if len(ladders) > 1:
        parts.append(f"{sum(agree)} of {len(agree)} translations are the same as ours.")
    return "\n\n".join(parts)
