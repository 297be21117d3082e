"""Check a whole solution: load it, examine each task, and gather the report."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace

from smt.grading.config import Config
from smt.grading.feedback.explaining import fill_in, tell
from smt.grading.feedback.marks import Mark, Report, blank_report
from smt.grading.feedback.places import placed
from smt.grading.judging.checking import Examiner, Finding
from smt.grading.judging.exhibits import Exhibit
from smt.grading.judging.key import key_for
from smt.grading.locating.pointing import gathered, point_at
from smt.grading.locating.searching import EFFORT
from smt.grading.running.in_process import InProcess
from smt.grading.running.newer_syntax import syntax_warnings
from smt.grading.running.program import cause
from smt.grading.running.sandbox import CONCEALED, Sandbox, runner_for
from smt.grading.tasks.sheet import Sheet, Task

Progress = Callable[[Report, Report], None]
GRADING_EFFORT = EFFORT / 4  # for the search in all of a submission, since a class has many


def check_solution(
    sheet: Sheet,
    source: str,
    config: Config,
    secret: str | None = None,
    only: Task | None = None,
    helpers: Mapping[str, str] = {},
    progress: Progress | None = None,
    verdict: Callable[[Report], None] | None = None,
) -> Report:
    """Check a solution on the public cases and, given the secret seed, on hidden ones too.

    `helpers` are the student's other files. After each task, `progress` is shown the report, and
    one of the finished tasks that rests on the public cases alone. `verdict` is shown the report
    once its points are settled, before the search for the lines at fault, which adds to both.
    """
    tasks = [only] if only else sheet.tasks
    report = blank_report(sheet, config, tasks, secret is not None)
    warnings = list(syntax_warnings({**helpers, f"{sheet.module}.py": source}, config.python))
    with runner_for(sheet, source, config.limits, helpers, graded=secret is not None) as runner:
        runner.next_step()
        if (loaded := runner.load()).kind != "value":
            problem = f"{sheet.module}.py cannot be imported. {cause(loaded)}"
            report.problem, report.notes = f"{problem}\n{loaded.detail}".strip(), runner.notes
            return placed(report, source)
        first = Examiner(key_for(sheet.number), tasks[0], runner, config.limits)
        examiners = [replace(first, task=task) for task in tasks]
        marked = list(zip(examiners, report.tests, strict=True))
        public = replace(report, tests=[], hidden=False)
        # One process for all tasks is quicker, but then none is finished until nearly the end.
        for batch in [[each] for each in marked] if progress else [marked]:
            shown = examine(batch, runner, secret)
            report.notes = runner.notes + warnings
            if progress:
                ((examiner, mark),) = batch
                public.tests.append(Mark(mark.name, mark.number, mark.max_score, mark.bonus))
                fill_in(public.tests[-1], examiner, *shown[0])
                public.notes = [note for note in report.notes if not note.startswith(CONCEALED)]
                progress(placed(report, source), placed(public, source))
        if verdict:
            verdict(placed(report, source))
        # Last, so that no edited code can bear on a point or a note. A process that has seen
        # hidden input has ended by now.
        failed = [n for n, mark in enumerate(report.tests) if mark.status != "passed"]
        failed = [n for n in failed if config.suspects and report.tests[n].started]
        for n in failed:
            runner.next_step()
            effort = EFFORT if secret is None else GRADING_EFFORT / len(failed)
            evidence = gathered(examiners[n], effort)
            for mark in report.tests[n], *public.tests[n : n + 1]:
                point_at(mark, examiners[n], evidence, source)
        placed(public, source)
    return placed(report, source)


def examine(
    batch: Sequence[tuple[Examiner, Mark]], runner: Sandbox | InProcess, secret: str | None
) -> list[tuple[list[Finding], list[Exhibit]]]:
    """Fill in these tasks' marks. Return the public findings of each, and the inputs shown.

    All that will be shown is settled before the first hidden input enters the process, so that no
    later result, exception or note can carry one out.
    """
    shown = []
    for examiner, _ in batch:
        runner.next_step()
        findings = examiner.public()
        shown.append((findings, tell(examiner, findings)))
    with runner.concealed() if secret is not None else nullcontext():
        for (examiner, mark), (findings, exhibits) in zip(batch, shown, strict=True):
            runner.next_step()
            if secret is not None:
                findings = [examiner.examine(f.check, secret) if f.passed else f for f in findings]
            fill_in(mark, examiner, findings, exhibits)
    return shown
