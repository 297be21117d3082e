"""Runs that are killed, interrupted, crowded or out of space."""

import os
import random
import shutil
import signal
import subprocess
import sys

import psutil
import pytest

import smt as package
from smt.core import SmtError
from smt.model.directory import claimed
from smt.pipeline import tuning
from smt.pipeline.retuning import retune
from smt.pipeline.stages import run_folder
from tests.pipeline.small import COMMAND, Run, lines_of, write_lines

posix = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals and limits")

# Runs the command line, and calls `on_write` before each change to the file system.
WATCHED = """
import os, signal, sys
sys.dont_write_bytecode = True
{}
def hook(event, arguments):
    opens = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if opens or event in ("os.rename", "os.remove", "os.mkdir", "os.rmdir"):
        on_write(str(arguments[0]))
sys.addaudithook(hook)
from smt.cli.main import main
main()
"""
KILLER = """
left = {count}
def on_write(path):
    global left
    left -= {mark!r} in path
    if left == 0:
        os.kill(os.getpid(), signal.SIGKILL)
"""
READ_ONLY = """
def on_write(path):
    if os.path.abspath(path).startswith({!r}):
        raise PermissionError(13, "Read-only file system", path)
"""


def watched(code, *arguments, **options):
    command = [sys.executable, "-c", WATCHED.format(code), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", **options)


def check_whole(run):
    """Whatever has its final name must be complete."""
    if run.model.exists():
        package.load(run.model)
    if (run.out / "test.out").exists():
        assert run.model.exists() and len(lines_of(run.out / "test.out")) == 20
    if (run.out / "report.json").exists():
        assert run.report["ladder"] and lines_of(run.out / "report.html")[-1] == "</html>"


def kill(run, mark, count):
    done = watched(KILLER.format(mark=mark, count=count), *run.arguments(), "--jobs", 1)
    assert done.returncode == -signal.SIGKILL, done.stderr
    check_whole(run)


@posix
@pytest.mark.slow
def test_a_run_killed_again_and_again_ends_as_if_it_never_was(small, tmp_path):
    run, dice = Run(small.texts, tmp_path), random.Random(8)
    for mark, most in [(".stages", 50), (".stages", 50), ("iteration", 4), (".model.partial", 60)]:
        kill(run, mark, dice.randint(most // 2, most))
    kill(run, "report.html", dice.randint(2, 4))
    run.here()
    assert run.results() == small.results()
    assert not list(run.out.rglob("*.partial"))


@posix
def test_a_kill_while_the_model_is_being_replaced_is_mended(copy, small):
    kill(copy, ".model.old", 1)
    copy.here()
    assert copy.results() == small.results() and not (copy.out / ".model.old").exists()


@pytest.mark.parametrize("damaged", [False, True])
def test_tuning_resumes_after_its_last_whole_iteration(copy, small, monkeypatch, caplog, damaged):
    def keep_then_fail(iteration, folder, keep=tuning.keep_iteration):
        keep(iteration, folder)
        if iteration.number == 1:
            raise KeyboardInterrupt

    shutil.rmtree(next(copy.out.glob(".stages/tune-*")))
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(tuning, "keep_iteration", keep_then_fail)
        copy.here()
    if damaged:
        next(copy.out.rglob("iteration1.npz")).write_bytes(b"PK\x03\x04")
    with caplog.at_level("INFO", "smt"):
        copy.here()
    assert sum(text.endswith("(done earlier)") for text in caplog.messages) == 2 - damaged
    assert copy.results() == small.results()


@posix
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_stopped_run_leaves_no_worker_and_no_traceback(tmp_path, texts, stop):
    run = Run(texts, tmp_path)
    command = [*COMMAND, *run.arguments(), "--engine", "reference", "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, process_group=0) as process:
        next(line for line in process.stderr if "iteration 0" in line)
        workers = psutil.Process(process.pid).children()
        # A terminal sends Ctrl-C to the workers too.
        (os.killpg if stop == "SIGINT" else os.kill)(process.pid, getattr(signal, stop))
        said = process.stderr.read()  # ends only when every worker has let go of the pipe
    assert len(workers) >= 2 and "Traceback" not in said
    if stop == "SIGINT":
        assert process.returncode == 130 and "Warning" not in said
    assert not (run.out / "report.json").exists()


@posix
def test_a_closed_pipe_ends_translation_quietly(small, tmp_path):
    source = write_lines(tmp_path / "long", lines_of(small.texts / "test.fr") * 500)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "translate", small.model, source], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode != 0


@posix
def test_a_full_disk_is_reported_and_the_old_results_stay(smt, copy, small):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    for change in (["--set", "max_length=5"], []):  # a new table; the model's copy of the old one
        done = smt(*copy.arguments(), *change, status=2, preexec_fn=limit)
        assert "Free some space" in done.stderr
        assert copy.results() == small.results() and not list(copy.out.rglob("*.partial"))


def test_nothing_is_written_to_the_install_or_the_model(small, tmp_path):
    places = (*package.__path__, str(small.model))
    run = Run(small.texts, tmp_path)
    assert watched(READ_ONLY.format(places), *run.arguments()).returncode == 0
    done = watched(READ_ONLY.format(places), "translate", small.model, input="Merci.")
    assert done.stdout.startswith("Thank") and done.stderr == ""


def test_a_second_writer_is_turned_away(copy, small):
    with run_folder(copy.out, "fast"), pytest.raises(SmtError, match="Another smt command"):
        copy.here("iterations=0")
    with claimed(copy.model), pytest.raises(SmtError, match="Another smt command"):
        retune(copy.model, copy.texts / "dev")
    assert copy.results() == small.results()


@pytest.mark.parametrize("name", ["notes.txt", "report.json", "model/mine.bin"])
def test_a_folder_of_other_files_is_refused_untouched(texts, tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = set(tmp_path.rglob("*"))
    with pytest.raises(SmtError, match="holds other files"):
        Run(texts, tmp_path).here()
    assert set(tmp_path.rglob("*")) == before and (tmp_path / name).read_text() == "mine"


def test_files_added_to_a_runs_folder_are_never_lost(copy):
    shutil.rmtree(copy.out / ".stages")
    beside, inside = (write_lines(folder / "notes", ["mine"]) for folder in (copy.out, copy.model))
    with pytest.raises(SmtError, match="notes is no part of this model"):
        copy.here("iterations=0")
    inside.unlink()
    copy.here("iterations=0")
    assert lines_of(beside) == ["mine"]
