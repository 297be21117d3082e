import ast
import doctest
import re
from importlib import import_module
from inspect import isfunction
from pathlib import Path

import pytest

from smt.grading.config import Limits
from smt.grading.judging.catalogue import Catalogue
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import key_for
from smt.grading.judging.model_solution import definitions_in, model_source, policy_for
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import SHEETS, check, mistakes, stub

each_sheet = pytest.mark.parametrize("number", SHEETS, ids="sheet{}".format)


@each_sheet
def test_the_model_solution_gets_100_and_no_hint(number):
    report = check(number, model_source(number), "a secret")
    assert (report.score, report.max_score, report.bonus) == (100, 100, 15 * (number == 5))
    assert [(mark.output, mark.mistake) for mark in report.tests] == [("", None)] * len(
        report.tests
    )


@each_sheet
def test_a_solution_written_from_the_handout_alone_gets_100_and_no_hint(number):
    path = Path(__file__).parent / "second_solutions" / f"sheet{number}.py"
    report = check(number, path.read_text(encoding="utf-8"), "another secret")
    assert report.score == 100
    assert not any(mark.mistake for mark in report.tests)


@each_sheet
def test_the_untouched_stub_gets_0(number):
    report = check(number, stub(number), "a secret")
    assert (report.score, report.bonus, report.problem) == (0, 0, "")
    assert not any(mark.started or mark.mistake for mark in report.tests)


@pytest.mark.parametrize(
    ("number", "mistake"),
    [pytest.param(n, m, id=f"sheet{n}-{m.name}") for n in SHEETS for m in mistakes(n)],
)
def test_a_known_mistake_loses_points_and_gets_its_own_hint(number, mistake):
    key = key_for(number)
    examiner = Examiner(key, key.sheet.task(mistake.task), key.program(mistake), Limits())
    findings = examiner.public()
    assert not all(finding.passed for finding in findings)
    assert Catalogue(examiner).matching(findings) == [mistake]


@each_sheet
def test_a_sheet_has_4_to_7_tasks_and_six_mistakes_of_different_names(number):
    assert 4 <= sum(not task.bonus for task in load_sheet(number).tasks) <= 7
    assert len({mistake.name for mistake in mistakes(number)}) == len(mistakes(number)) >= 6


@each_sheet
def test_given_code_calls_nothing_that_is_withheld_but_the_tasks(number):
    sheet, policy = load_sheet(number), policy_for(number)
    unreached = ["word_observer", "block_observer"]  # only a reordering model calls these
    for module, _, name in (place.partition(":") for place in sheet.given):
        definitions, values = definitions_in(module)[1], vars(import_module(module))
        for node in [definitions[name]] if name else definitions.values():
            for use in ast.walk(node) if isinstance(node, ast.FunctionDef | ast.ClassDef) else ():
                called = values.get(use.id) if isinstance(use, ast.Name) else None
                if isfunction(called) and policy.hides(called.__module__, called.__name__):
                    assert called.__name__ in [*(task.name for task in sheet.tasks), *unreached]


@each_sheet
def test_the_handout_lists_each_task_with_its_points(number):
    sheet = load_sheet(number)
    text = (sheet.folder / "handout.md").read_text(encoding="utf-8")
    listed = re.findall(r"^### (\S+) `(\w+)` \((\d+) points\)", text, re.MULTILINE)
    assert listed == [
        (f"{number}.{n}", task.name, str(task.points)) for n, task in enumerate(sheet.tasks, 1)
    ]


@each_sheet
def test_the_handouts_examples_run_with_the_stubs_imports_and_the_model_solution(number):
    names = {}
    exec(stub(number), names)
    exec(model_source(number), names)
    path = str(load_sheet(number).folder / "handout.md")
    failed, tried = doctest.testfile(path, module_relative=False, globs=names, encoding="utf-8")
    assert tried > 2 and not failed
