"""Windows's ways, acted out on any system. `.ci/other-systems` tries them on a Windows Python."""

import io
import sys
from pathlib import Path

import pytest

from smt.core import InputError
from smt.corpus import charsets, renaming
from smt.corpus.files import read_lines, writing
from smt.corpus.folders import drafting
from smt.pipeline.reports.files import NAMES, withdrawing_reports


@pytest.fixture
def hold(monkeypatch):
    """Return a function that keeps a name from being moved or replaced, so many times."""
    held, replace = {}, Path.replace

    def refusing(source, target):
        for name in source.name, target.name:
            if held.get(name):
                held[name] -= 1
                error = PermissionError(13, "Access is denied")
                error.winerror = 5
                raise error
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr(renaming, "PAUSES", (0, 0, 0))
    return held.__setitem__


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*") if p.is_file()
    }


def save_run(out, text):
    with withdrawing_reports(out), drafting(out / "model") as draft:
        (draft / "table").write_text(text)
    for name in NAMES:
        (out / name).write_text(text)


@pytest.mark.parametrize("name", ["model", ".model.partial", *NAMES])
def test_a_run_that_cannot_replace_an_open_file_loses_nothing(tmp_path, hold, name):
    save_run(tmp_path, "old")
    before = contents(tmp_path)
    hold(name, 99)
    with pytest.raises(InputError, match="a program has it open") as raised:
        save_run(tmp_path, "new")
    assert Path(raised.value.path).name == ("model" if "model" in name else name)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["model", *NAMES])
def test_a_file_that_is_open_for_a_moment_is_waited_for(tmp_path, hold, name):
    save_run(tmp_path, "old")
    hold(name, 2)
    save_run(tmp_path, "new")
    assert contents(tmp_path) == dict.fromkeys(["model/table", *NAMES], "new")


def test_a_table_that_a_spreadsheet_has_open_stays_as_it_is(tmp_path, hold):
    (tmp_path / "grades.csv").write_text("old")
    hold("grades.csv", 99)
    with pytest.raises(InputError, match="Excel"), writing(tmp_path / "grades.csv") as stream:
        stream.write("new")
    assert contents(tmp_path) == {"grades.csv": "old"}


@pytest.mark.parametrize(
    ("console", "encoding", "line"),
    [
        ("cp850", "cp850", "Où est la gare ?"),
        ("cp437", "cp437", "Le café est fermé."),
        ("cp866", "cp866", "Где вокзал?"),
        ("cp932", "cp932", "駅はどこですか"),
        ("cp850", "cp1252", "Où est le café ?"),
        ("cp850", "utf-8", "Où est la gare ?"),
        ("cp65001", "cp1252", "Où est la gare ?"),
    ],
)
def test_a_pipe_from_the_console_is_read_as_it_was_typed(monkeypatch, console, encoding, line):
    monkeypatch.setattr(charsets, "piped_code_page", lambda: console)
    piped = io.BytesIO(f"{line}\r\n".encode(encoding))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped))
    assert read_lines("-") == [line]
