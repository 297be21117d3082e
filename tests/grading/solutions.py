"""Solutions to hand in, and a short way to check one."""

from smt.grading.config import Config, Limits
from smt.grading.feedback.report import check_solution
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import mistaken_source, model_source
from smt.grading.running.plain_data import fingerprint
from smt.grading.tasks.sheet import load_sheet, sheet_file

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
