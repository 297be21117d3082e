import copy
import logging
from pathlib import Path

import pytest

from smt.cli.main import build_app
from smt.course.term import marking
from smt.grading.running import sandbox
from tests.course.term.handed_in.test_submissions import zipped

REPORTS = {}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys, caplog):
    """Run a command in this process, in `tmp_path`, and return what it said.

    The grader is the real one, but each solution goes through it once for all tests.
    """
    grade_source = marking.grade_source

    def remembered(number, config, seed, source, helpers):
        key = repr((number, config.limits, config.points, seed, source, helpers))
        if key not in REPORTS:
            REPORTS[key] = grade_source(number, config, seed, source, helpers)
        return copy.deepcopy(REPORTS[key])

    def command(*arguments):
        caplog.clear()
        extra = ["--jobs", "1"] if arguments[0] == "grade" else []
        build_app(arguments[0])([*map(str, arguments), *extra], standalone_mode=False)
        return capsys.readouterr().out + caplog.text

    monkeypatch.setattr(marking, "grade_source", remembered)
    monkeypatch.setattr(sandbox, "isolation_here", lambda *_: "")
    monkeypatch.setenv("SMT_COURSE_SEED", "promises")
    monkeypatch.chdir(tmp_path)
    caplog.set_level(logging.INFO, "smt")
    return command


@pytest.fixture
def grade(run):
    """Grade some files as sheet 1 into `out`, with the texts of a roster and a config."""

    def command(files, *options, roster=None, config=None):
        Path("in.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
        for flag, text in {"roster": roster, "config": config}.items():
            if text:
                Path(flag).write_text(text, encoding="utf-8")
                options += (f"--{flag}", flag)
        return run("grade", 1, "in.zip", "--out", "out", *options)

    return command
