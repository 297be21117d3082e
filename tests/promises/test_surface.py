"""A program written against a release keeps working."""

import json
import subprocess
import sys
from pkgutil import resolve_name

from tests.promises.record import RUN
from tests.promises.surface import commands, keys, parameters, routes


def takes_every_call(old, new):
    def by_position(listed):
        return [name for name, kind, _ in listed if kind.startswith("POSITIONAL")]

    optional = {name: may_be_left_out for name, _, may_be_left_out in new}
    required = {name for name, _, may_be_left_out in old if not may_be_left_out}
    return (
        by_position(new)[: len(by_position(old))] == by_position(old)
        and all(name in optional for name, _, _ in old)
        and all(optional[name] or name in required for name in optional)
    )


def test_a_renamed_reordered_or_newly_required_parameter_counts_as_a_break():
    old = parameters(lambda a, b=1: 0)
    assert takes_every_call(old, parameters(lambda a, b=1, c=2: 0))
    for broken in (lambda a, c=1: 0, lambda a, c=2, b=1: 0, lambda a, b: 0, lambda a, *, b=1: 0):
        assert not takes_every_call(old, parameters(broken))


def test_every_released_name_is_there_and_takes_the_same_calls(recorded):
    names = recorded("names")
    now = {name: parameters(resolve_name(name)) for name in names}
    assert [name for name in names if not takes_every_call(names[name], now[name])] == []


def test_every_released_command_keeps_its_flags_and_needs_no_more(recorded):
    now = commands()
    for name, old in recorded("commands").items():
        assert set(old["flags"]) <= set(now[name]["flags"]), name
        assert now[name]["required"] <= old["required"], name


def test_every_released_route_is_there(recorded):
    assert set(recorded("routes")) <= set(routes())


def test_every_released_json_key_is_still_written(recorded, stored, smt):
    for command, old in recorded("keys").items():
        if command == "report.json":
            smt(*RUN.split(), "--out", "new", cwd=stored)
            text = (stored / "new" / "report.json").read_bytes()
        else:
            text = smt(*command.split(), cwd=stored, status=int("exercise" in command)).stdout
        assert set(old) <= keys(json.loads(text)), command


def test_the_pytest_file_in_a_students_folder_still_runs(stored):
    call = [sys.executable, "-m", "pytest", "-q", "-k", "count_links or prune_table"]
    done = subprocess.run(call, cwd=stored / "work", capture_output=True, encoding="utf-8")
    assert "1 failed, 1 passed" in done.stdout
