"""Check a whole solution: load it, examine each task, and gather the report."""

from collections.abc import Mapping
from dataclasses import replace

from smt.grading.config import Config
from smt.grading.feedback.explaining import fill_in, tell
from smt.grading.feedback.marks import Report, blank_report
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.running.program import cause
from smt.grading.running.sandbox import Sandbox
from smt.grading.tasks.sheet import Sheet, Task


def check_solution(
    sheet: Sheet,
    source: str,
    config: Config,
    secret: str | None = None,
    only: Task | None = None,
    helpers: Mapping[str, str] = {},
) -> Report:
    """Check a solution on the public cases and, given the secret seed, on hidden ones too."""
    tasks = [only] if only else sheet.tasks
    report = blank_report(sheet, config, tasks, secret is not None)
    with Sandbox(sheet, source, config.limits, helpers) as sandbox:
        if (loaded := sandbox.load()).kind != "value":
            problem = f"{sheet.module}.py cannot be imported. {cause(loaded)}"
            report.problem = f"{problem}\n{loaded.detail}".strip()
            return report
        report.notes += sandbox.notes
        first = Examiner(key_for(sheet.number), tasks[0], sandbox, config.limits)
        examiners = [replace(first, task=task) for task in tasks]
        found = [examiner.public() for examiner in examiners]
        # All that will be shown is settled before the first hidden input enters the process, so
        # that no later result or exception can carry one out.
        stories = list(map(tell, examiners, found))
        for examiner, findings, story, mark in zip(
            examiners, found, stories, report.tests, strict=True
        ):
            if secret is not None:
                findings = [examiner.examine(f.check, secret) if f.passed else f for f in findings]
            fill_in(mark, examiner, findings, story)
    return report
