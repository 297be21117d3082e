"""Solutions to hand in, and a short way to check one."""

from unittest.mock import patch

from smt.grading.config import Config, Limits
from smt.grading.feedback.report import check_solution
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import mistaken_source, model_source
from smt.grading.running.in_process import InProcess
from smt.grading.running.plain_data import fingerprint
from smt.grading.tasks.sheet import Mistake, load_sheet, sheet_file

SHEETS = range(1, 7)


def stub(number):
    return (load_sheet(number).folder / "stub.py").read_text(encoding="utf-8")


def mistakes(number):
    return sheet_file(number, "mistakes")["MISTAKES"]


def with_mistake(number, name):
    return mistaken_source(number, next(m for m in mistakes(number) if m.name == name))


def with_count_links(body):
    """Sheet 1, right but for its first task. `right` is the model solution of that task."""
    return f"{model_source(1)}\nright = count_links\ndef count_links(corpus):\n    {body}\n"


def public_inputs():
    """The fingerprints of the corpora that sheet 1's first task is given in public."""
    key = key_for(1)
    task = key.sheet.task("count_links")
    return {fingerprint(case.data) for c in task.checks for case, _ in key.cases(task, c)}


def check(number, source, secret=None, only=None, suspects=False, **limits):
    sheet = load_sheet(number)
    return check_solution(
        sheet,
        source,
        Config(Limits(**limits), suspects=suspects),
        secret,
        only and sheet.task(only),
    )


def edited(number, *replacements):
    """The model solution with each old text, which must occur once, replaced by the new."""
    pairs = zip(replacements[::2], replacements[1::2], strict=True)
    return mistaken_source(number, *(Mistake("", "a test's", "", old, new) for old, new in pairs))


def marked(number, task, source):
    """One task's mark on the public cases, from this process, as a browser gives it."""
    with patch("smt.grading.feedback.report.runner_for", in_process):
        return check(number, source, only=task).tests[0]


def in_process(sheet, source, limits, helpers, graded):
    return InProcess(sheet, source, limits, helpers, challenge=False)
