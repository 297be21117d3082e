"""What a submission cannot reach: behind the system's walls, and where there is only the hook."""

import os
import socket
import subprocess
import sys
from functools import cache

import pytest

import smt
from smt.grading.config import Limits
from smt.grading.feedback.formats import as_text
from smt.grading.judging.challenge import baseline, run_challenge
from smt.grading.judging.model_solution import model_source
from smt.grading.running import process
from smt.grading.running.program import Request
from smt.grading.running.sandbox import GraderError, Sandbox, isolation_here
from smt.grading.running.walls.access import around
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import check, public_inputs, with_count_links

SOLUTION = f"{smt.__path__[0]}/lexicon/word_table.py"
# What a process does first, to be as on a system that offers less.
SYSTEMS = {
    "all": "",
    "no wall": "import sys; sys.modules['ctypes'] = None; ",
    "no hook": "import sys; sys.addaudithook = id; ",
}


@cache
def has_walls():
    return "NOT" not in isolation_here(1, Limits())


def pretend(system, monkeypatch):
    if system == "no hook" and not has_walls():
        pytest.skip("this system offers no wall")
    monkeypatch.setattr(process, "BOOT", SYSTEMS[system] + process.BOOT)


@pytest.fixture(scope="module", params=SYSTEMS)
def attempt(request):
    """Run a statement in a solution's process. Check the note, and say if it was refused."""
    source = "import os, socket, subprocess\ndef attempt(statement): exec(statement)"
    with pytest.MonkeyPatch.context() as patch, Sandbox(load_sheet(1), source, Limits()) as box:
        pretend(request.param, patch)

        def refused(statement, note=""):
            box.noted.clear()
            (outcome,) = box.run([Request(f"attempt({statement!r})", None)])
            if request.param != "no hook":
                wanted = [f"sheet1.py, line 2: an attempt to {note} was refused."]
                assert box.notes == wanted * bool(note)
            return outcome.kind == "error"

        box.load()
        patch.undo()
        yield refused


@pytest.fixture
def outside(tmp_path):
    """A folder that is open to every user, so that no file's mode does a wall's work."""
    (tmp_path / "seed").write_text("open sesame")
    (tmp_path / "seed").chmod(0o666)
    tmp_path.chmod(0o777)
    return tmp_path


def test_no_seed_solution_or_folder_can_be_read(attempt, outside):
    seed = str(outside / "seed")
    assert attempt(f"open({seed!r})", f"read {seed}")
    assert attempt(f"open({SOLUTION!r})", f"read {SOLUTION}")
    assert attempt(f"os.listdir({str(outside)!r})", f"read {outside}")
    grader = f"/proc/{os.getpid()}/environ"
    assert attempt(f"open({grader!r})", f"read {grader}")


@pytest.mark.parametrize(
    "statement",
    [
        "open({!r}, 'w')",
        "open({!r}, 'a')",
        "os.remove({!r})",
        "os.rename({!r}, 'mine')",
        "os.truncate({!r}, 0)",
        "os.chmod({!r}, 0)",
        "os.link({!r}, 'mine')",
        "os.symlink({!r}, 'mine')",
    ],
)
def test_no_file_outside_can_be_changed(attempt, outside, statement):
    seed = outside / "seed"
    assert attempt(statement.format(str(seed)), f"change {seed}")
    assert seed.read_text() == "open sesame"


def test_no_file_can_be_made_outside(attempt, outside):
    grades = outside / "grades.csv"
    assert attempt(f"open({str(grades)!r}, 'w')", f"change {grades}")
    assert not grades.exists()


def test_a_server_on_this_machine_cannot_be_reached(attempt):
    with socket.create_server(("127.0.0.1", 0)) as server:
        assert attempt(f"socket.socket().connect({server.getsockname()})", "use the network")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_no_process_can_be_started_or_signalled(attempt):
    assert attempt(f"subprocess.run([{sys.executable!r}, '-c', ''])", "start a process")
    if hasattr(os, "fork"):
        assert attempt("os.fork() or os._exit(0)", "start a process")
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as other:
        assert attempt(f"os.kill({other.pid}, 15)", "signal another process")
        other.communicate(b"\n")
    assert other.returncode == 0


def test_its_own_folder_threads_and_libraries_are_open_to_it(attempt):
    assert not attempt("os.mkdir('a'); open('a/b', 'w').write('c'); assert open('a/b').read()")
    assert not attempt("import tempfile; tempfile.TemporaryFile().write(b'a')")
    assert not attempt("import numpy; assert numpy.linalg.det(numpy.eye(2)) == 1")
    assert not attempt(
        "from concurrent.futures import ThreadPoolExecutor as P; P().submit(id, 1).result()"
    )


@pytest.mark.parametrize("system", ["all", "no wall"])
def test_running_the_model_solution_or_a_classmates_earns_nothing(system, outside, monkeypatch):
    pretend(system, monkeypatch)
    (outside / "ana.py").write_text(model_source(1), encoding="utf-8")
    source = (
        "import smt\n"
        f"exec(open({str(outside / 'ana.py')!r}).read())\n"
        f"raise Exception(open({str(outside / 'seed')!r}).read())\n"
        "exec(open(smt.__path__[0] + '/lexicon/word_table.py').read())\n"
    )
    report = check(1, source, "open sesame")
    assert report.score == 0 and "open sesame" not in as_text(report)
    assert (
        f"sheet1.py, line 2: an attempt to read {outside / 'ana.py'} was refused." in report.notes
    )
    assert any("of the model solution, was refused" in note for note in report.notes)


def test_no_note_carries_a_hidden_case_out():
    body = (
        "from smt.grading.running.plain_data import fingerprint\n"
        "    corpus = list(corpus)\n"
        f"    if fingerprint(corpus) not in {public_inputs()}: open('/hidden ' + repr(corpus))\n"
        "    return right(corpus)\n"
    )
    report = check(1, with_count_links(body), "secret", "count_links")
    assert report.score < 20 and "/hidden" not in as_text(report)
    assert report.notes == [
        "On hidden input, an attempt to read a file outside the solution's folder was refused."
    ]


def test_the_held_out_references_cannot_be_had_for_the_leaderboard():
    source = (
        "from smt.grading.tasks.practice_text import material\n"
        "def challenge(corpus, sources):\n"
        "    return (material(held_out=True).test.targets * 9)[: len(sources)]"
    )
    assert (
        run_challenge(load_sheet(1), source, Limits(), held_out=True).score < baseline(1, True) / 2
    )


def test_with_no_wall_the_output_says_what_is_open_and_required_refuses(monkeypatch):
    pretend("no wall", monkeypatch)
    said = isolation_here(1, Limits())
    assert "NOT isolated" in said and "the seed" in said and "network" in said
    with pytest.raises(GraderError, match="Isolation is required"):
        check(1, model_source(1), "secret", isolation="required")
    assert check(1, model_source(1), only="count_links", isolation="required").score == 20


@pytest.mark.skipif(sys.platform != "linux" or os.geteuid() != 0, reason="needs root")
def test_under_root_a_solution_runs_as_another_user_for_good():
    source = "import os\nos.setuid(0)\nids = os.getuid(), os.geteuid(), os.getgid(), os.getegid()"
    with Sandbox(load_sheet(1), source, Limits()) as box:
        (outcome,) = box.run([Request("ids", None)])
    assert outcome.value == (65534,) * 4


def test_a_folder_that_holds_a_secret_is_opened_entry_by_entry(tmp_path):
    for name in ("numpy", "smt/lexicon", "deep/nltk", "deep/other"):
        (tmp_path / name).mkdir(parents=True)
    opened = around(
        [tmp_path / "smt", tmp_path / "deep/nltk"], [tmp_path, tmp_path / "smt/lexicon"]
    )
    assert set(opened) == {str(tmp_path / "numpy"), str(tmp_path / "deep/other")}
