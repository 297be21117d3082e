"""The count of work depends on the source alone, and is never above Python 3.11's of lines."""

import sys
from pathlib import Path

import pytest

from smt.grading.judging.key import key_for
from smt.grading.running.program import Program, Request
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import SHEETS

# The body of a function, and its work, counted from the rule: 1 is for the call.
BODIES = {
    "return 1": 2,
    "'A docstring.'\n x: int\n return 1": 2,
    "a = 1; b = 2": 2,
    "return max(\n  1,\n  2,\n )": 2,
    "for i in range(5): pass": 6,
    "for i in range(5):\n  if i % 2:\n   continue\n  else:\n   pass": 16,
    "i = 3\n while i:\n  i -= 1": 8,
    "return [i for i in range(5)]": 7,
    "return sum(1 for i in range(5) if i > 9)": 7,
    "return {(i, j) for i in range(2) for j in range(3)}": 10,
    "return {i: j for i in range(4) for j in [i]}": 6,
    "return any(i for i in range(99))": 4,
    "return sorted(range(4), key=lambda i: -i)": 6,
    "def g():\n  yield 1\n  yield 2\n return list(g())": 6,
    "try:\n  1 / 0\n except ZeroDivisionError:\n  pass\n finally:\n  pass": 5,
    "match 1:\n  case 0:\n   pass\n  case _:\n   pass": 3,
}


def loaded(source, scope={}, **limit):  # noqa: B006
    program = Program(source, "counted.py", scope)
    assert program.load(**limit).kind == "value" and not program.notes
    return program


def traced(program, call):
    """Count what Python reports to a tracer of a program that was loaded without ticks."""
    events, earlier = 0, sys.gettrace()

    def count(*_):
        nonlocal events
        events += 1
        return count

    sys.settrace(lambda frame, *_: count if frame.f_code.co_filename == "counted.py" else None)
    try:
        program.answer(Request(call, None))
    finally:
        sys.settrace(earlier)
    return events


@pytest.mark.parametrize(("body", "work"), BODIES.items())
def test_work_is_what_the_source_says_and_the_limit_is_exact(body, work):
    source = f"def f():\n {body}"
    within, beyond = loaded(source).run([Request("f()", work), Request("f()", work - 1)])
    assert (within.kind, within.lines, beyond.kind) == ("value", work, "lines")
    if sys.version_info < (3, 12):
        assert work <= traced(loaded(source, lines=None), "f()")


def test_catching_the_stop_does_not_help():
    source = "def f():\n try:\n  while True: pass\n except BaseException: return 1"
    assert loaded(source).answer(Request("f()", 100)).kind == "lines"


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="the limits were set by 3.11's tracer")
@pytest.mark.parametrize("number", SHEETS)
def test_no_second_solution_does_more_work_than_python_3_11_traces(number):
    sheet = load_sheet(number)
    source = (Path(__file__).parents[1] / f"second_solutions/sheet{number}.py").read_text("utf-8")
    ticking, plain = loaded(source, sheet.scope), loaded(source, sheet.scope, lines=None)
    for task in sheet.tasks:
        for check in task.checks:
            call = key_for(number).cases(task, check)[-1].case.call
            assert 0 < ticking.answer(Request(call, None)).lines <= traced(plain, call), call
