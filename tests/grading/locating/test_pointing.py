"""The search runs on a sheet of its own here, as it would on a task that an instructor adds."""

import re
from dataclasses import replace
from textwrap import dedent

import pytest

from smt.grading import Case, Check, Task
from smt.grading.config import Limits
from smt.grading.feedback.marks import Mark
from smt.grading.judging.checking import Examiner
from smt.grading.judging.key import Key
from smt.grading.locating.edits.slips import TRAPS
from smt.grading.locating.pointing import gathered, point_at
from smt.grading.running.program import Program
from smt.grading.tasks.sheet import load_sheet

RIGHT = """
def tally(rows, size):
    table = [[0] * size for _ in range(2)]
    for row in rows:
        for number in row:
            if number < size:
                table[len(row) % 2][number] += 1
    return table
"""


def examiner_for(source, call="tally({}, {})", large=(), right=RIGHT):
    def generate(dice):
        rows = dice.many(lambda: dice.many(lambda: dice.between(0, 4), 0, 4), 0, 4)
        return Case(call.format(rows, dice.between(1, 4)))

    task = Task("tally", "nowhere", 10, (Check("rows", generate, cases=20), *large), "two lists")
    key = Key(replace(load_sheet(1), tasks=(task,)))
    key.mistakes = lambda task: []
    key.programs[()], program = (Program(text, "own.py", {}) for text in (right, source))
    key.programs[()].load()
    program.load()
    return Examiner(key, task, program, Limits())


def pointed(source, **settings):
    mark, examiner = Mark("tally", "1.1", 10, False), examiner_for(source, **settings)
    point_at(mark, examiner, gathered(examiner), source)
    return mark


def edited(*pairs):
    source = RIGHT
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert source.count(old) == 1
        source = source.replace(old, new)
    return source


def words(mark):
    return " ".join(mark.output.split())


@pytest.mark.parametrize(
    ("old", "new", "line", "slip"),
    [
        ("number < size", "number < size - 1", 6, "the comparison"),
        ("number < size", "number <= size", 6, "the comparison"),
        ("+= 1", "= 1", 7, "combined with the old"),
        ("len(row)", "len(rows)", 7, "each name"),
        ("    return", "        return", 8, "the indentation"),
        ("in row:", "in set(row):", 5, "each part belongs"),
    ],
)
def test_the_line_and_the_kind_of_slip_are_told_but_not_the_repair(old, new, line, slip):
    source = edited(old, new)
    mark = pointed(source)
    assert mark.suspects[0] == line
    assert mark.output.startswith(f"Look at line {line}: `{source.splitlines()[line - 1].strip()}`")
    assert slip in words(mark)
    assert "every case that we ran again passed" in words(mark)
    assert set(re.findall("`(.*)`", mark.output)) <= set(map(str.strip, source.splitlines()))


def test_two_bugs_yield_one_after_the_other():
    both = edited("len(row)", "len(rows)", "number < size", "number < size - 1")
    first = pointed(both).suspects[0]
    lines = both.splitlines()
    lines[first - 1] = RIGHT.splitlines()[first - 1]
    assert {first, pointed("\n".join(lines)).suspects[0]} == {6, 7}


def test_an_endless_loop_is_found():
    loop = "at = 0\n        while at < len(row):\n            number = row[at]"
    source = edited("for number in row:", loop, "+= 1\n", "+= 1\n                at += 1\n")
    assert pointed(source).suspects[0] == 10


def test_no_edit_walks_an_endless_iterator():
    """A heap's tie-breaker, say. Making a list of it would use up the process's memory."""
    ticket = (
        "    ticket = __import__('itertools').count()\n    for row in rows:\n        next(ticket)"
    )
    source = edited("    for row in rows:", ticket, "+= 1", "+= 2")
    evidence = gathered(examiner := examiner_for(source), 1)
    prober = examiner.runner.prober
    prober.propose(list(evidence.lines), 8)
    texts = [text for edit in prober.proposer.edits for text in edit.changes.values()]
    assert any("sorted((row))" in text for text in texts)
    assert not any(re.search(r"(list|sorted)\(\((ticket|__import__)", text) for text in texts)


@pytest.mark.parametrize(
    ("part", "slip"),
    [
        ("{'a': 1, 'b': -1}", "{'a': 1}"),
        ("(size, n)", "n"),
        ("[*enumerate(rows, size + 1)]", "[*enumerate(rows, 1)]"),
    ],
    ids=["an entry", "a part of a key", "an offset"],
)
def test_a_part_that_is_left_out_is_found(part, slip):
    right = dedent(f"""
        def tally(rows, size):
            n = len(rows)
            made = {part}
            return [made, 'b', n, size]
        """)
    mark = pointed(right.replace(part, slip), right=right)
    assert mark.suspects[0] == 4
    assert "whether a part is missing" in words(mark)


@pytest.mark.parametrize(
    ("right", "wrong", "line"),
    [
        ("path + (len(row),)", "(len(row),)", 7),
        ("size - len(path) + 1", "size", 8),
        ("return None", "break", 6),
        ("(0, size", "(size, size", 8),
    ],
    ids=["the past", "a bound", "a way out", "a constant"],
)
def test_what_was_lost_or_replaced_is_found(right, wrong, line):
    source = dedent("""
        def tally(rows, size):
            path = ()
            for row in rows:
                if len(row) > 2:
                    return None
                path = path + (len(row),)
            return (0, size - len(path) + 1, path)
        """)
    mark = pointed(source.replace(right, wrong), right=source)
    assert mark.suspects[0] == line
    assert "every case that we ran again passed" in words(mark)


def test_work_that_is_too_much_only_on_a_large_case_is_found():
    right = dedent("""
        from functools import cache
        def tally(rows, size):
            @cache
            def ways(n):
                return 1 if n < 2 else ways(n - 1) + ways(n - 2)
            return ways(2 * size)
        """)
    large = Check("large", lambda dice: Case("tally([], 20)"), cases=1, shrinks=False)
    mark = pointed(right.replace("    @cache\n", ""), large=[large], right=right)
    assert mark.suspects[0] == 4
    assert "again and again" in words(mark)


def test_nothing_is_said_if_the_task_needs_more_of_the_file_than_its_definitions():
    source = "ONE = []\nONE.append(1)" + edited("+= 1", "+= ONE[0]", "< size", "< size - 1")
    assert pointed(source).suspects == []


FRESH = "    table = [[0] * size for _ in range(2)]\n"
CUT = "    return [counts[:size] for counts in table]"
TRAPPED = {
    "one object, many times": (3, edited(FRESH, "    table = [[0] * size] * 2\n")),
    "a mutable default": (
        2,
        edited(FRESH, "", "size):", "size, table=[[0] * 4, [0] * 4]):", "    return table", CUT),
    ),
    "state that outlives a call": (
        1,
        "table = [[0] * 4, [0] * 4]" + edited(FRESH, "", "    return table", CUT),
    ),
    "an iterator used twice": (
        4,
        edited(
            FRESH, f"{FRESH}    rows = map(list, rows)\n    size *= sum(1 for _ in rows) >= 0\n"
        ),
    ),
    "a discarded result": (7, edited("+= 1", "+ 1")),
    "a method that returns None": (
        5,
        edited("for number in row:", "for number in list(row).sort():"),
    ),
    "a variable read too late": (
        4,
        dedent("""
        def tally(rows, size):
            chosen = []
            chosen += [lambda row: len(row) % 2 == odd for odd in (0, 1)]
            return [[sum(r.count(n) for r in rows if f(r)) for n in range(size)] for f in chosen]
        """),
    ),
}


@pytest.mark.parametrize("trap", TRAPPED)
def test_a_trap_that_bites_is_named(trap):
    line, source = TRAPPED[trap]
    mark = pointed(source)
    assert (mark.mistake, mark.suspects[0]) == (trap, line)


def test_a_changed_argument_is_named_at_the_line_that_changes_it():
    source = edited("for row in rows:", "while rows:\n        row = rows.pop()")
    mark = pointed(source, call="tally(rows := {}, {}), rows")
    assert (mark.mistake, mark.suspects[0]) == ("a changed argument", 5)
    assert {*TRAPPED, mark.mistake} == set(TRAPS)


@pytest.mark.parametrize(
    "source",
    [
        edited("size):", "size, unused=[]):", "+= 1", "+= 2"),
        edited(FRESH, f"{FRESH}    spare = [[]] * size\n    sorted(rows)\n", "+= 1", "+= 2"),
        edited(FRESH, f"{FRESH}    rows = map(list, rows)\n    len(rows)\n"),
    ],
    ids=["default", "repeated and discarded", "iterator without a length"],
)
def test_a_trap_that_is_not_the_cause_is_not_named(source):
    mark = pointed(source)
    assert mark.suspects
    assert mark.mistake is None


def test_a_right_solution_has_no_suspect():
    mark = pointed(edited("size):", "size, unused=[]):"))
    assert (mark.suspects, mark.output) == ([], "")


def test_nothing_is_said_where_no_line_stands_out():
    steps = "".join(f"    a{n} = len(rows) + {n}\n" for n in range(8))
    source = f"def tally(rows, size):\n{steps}    b = a1 + a2\n    c = a3 + a4\n    d = b + c\n"
    assert pointed(source).suspects == []


def test_the_effort_is_counted_so_a_search_repeats_itself():
    def evidence(effort):
        return gathered(examiner_for(edited("len(row) % 2", "int(sum(row) > 3)")), effort).results

    assert evidence(150_000) == evidence(150_000)
    assert len(evidence(50_000)) < len(evidence(150_000))
