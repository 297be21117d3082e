import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main

from smt.cli.main import COMMANDS, build_app, explain

HEAVY = ("numba", "scipy", "nltk", "sacremoses", "jinja2", "flask", "pooch", "smt.engine")


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "smt", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    return {line.split("|")[-1].strip() for line in done.stderr.splitlines()}


def test_help_lists_every_command(smt):
    listed = [
        line.split()[0] for line in smt("--help").stdout.split("Commands:")[1].splitlines()[1:]
    ]
    assert sorted(listed) == sorted(COMMANDS)


def test_help_and_score_import_nothing_heavy(tmp_path):
    (tmp_path / "text").write_text("good morning to you\n", "utf-8")
    assert not imported_by("--help") & {"numpy", *HEAVY}
    scoring = imported_by("score", tmp_path / "text", tmp_path / "text")
    assert "smt.metrics" in scoring
    assert not scoring & set(HEAVY)


def test_results_are_utf_8_in_any_locale(smt):
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = smt("corpus", "tokenize", "-", "--lang", "fr", stdin="Zoë\n", env=environment)
    assert done.stdout == "zoë\n"


@pytest.mark.parametrize(
    ("error", "start"),
    [
        (PermissionError(13, "Permission denied", "a"), "a: Permission denied. Check"),
        (MemoryError(), "Out of memory. Try"),
    ],
)
def test_the_systems_errors_get_a_remedy(error, start):
    assert explain(error).startswith(start)


def leaves(command, path=("smt",)):
    if not getattr(command, "commands", None):
        yield " ".join(path), command
    for name, child in getattr(command, "commands", {}).items():
        yield from leaves(child, (*path, name))


def test_the_command_reference_names_every_flag():
    rows = (Path(__file__).parents[2] / "docs" / "commands.md").read_text("utf-8").splitlines()
    for name, command in leaves(typer.main.get_command(build_app())):
        assert any(row.startswith(f"| `{name}") for row in rows), name
        text = " ".join(row for row in rows if row.startswith((f"| `{name}", "| `--")))
        for parameter in command.params:
            flags = [flag for flag in parameter.opts + parameter.secondary_opts if flag[:2] == "--"]
            assert not flags or set(flags) & set(re.findall(r"--[\w-]+", text)), (name, flags)


@pytest.mark.parametrize(
    "arguments",
    [
        ("lm", "train", "absent", "--out"),
        ("words", "absent", "absent", "absent", "--out"),
        ("rerank", "absent", "--ref", "absent", "--save-weights"),
    ],
)
def test_a_place_that_cannot_be_written_is_refused_before_any_input_is_read(
    smt, tmp_path, arguments
):
    (tmp_path / "file").touch()
    assert "it is a folder" in smt(*arguments, tmp_path, status=2).stderr
    assert "is a file, not a folder" in smt(*arguments, tmp_path / "file/a/b", status=2).stderr
