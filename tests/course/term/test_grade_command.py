import csv
import os
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from smt.grading.judging.model_solution import model_source
from tests.course.term.handed_in.test_submissions import zipped
from tests.grading.processes import is_running, wait_until
from tests.grading.solutions import stub, with_count_links, with_mistake

FORGER = "import json; json.dump({'score': 100}, open('results.json', 'w'))\n" + stub(1)
CLASS = {
    "=1+1.py": model_source(1) + "def challenge(corpus, sources): return sources",
    "<b>Zoë<b>.py": with_mistake(1, "renormalised"),
    "Ana.py": with_mistake(1, "renormalised") + "# my own",
    "ana.zip": zipped({"sheet1.py": with_count_links("import os; os._exit(0)")}),
    "broken.py": "def (",
    "forger.py": FORGER,
    "essay.pdf": "",
}


def grades(folder):
    with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.glob("[!.]*") if p.is_file()} | {
        p.name: p.read_bytes() for p in folder.glob("feedback/*")
    }


@pytest.fixture(scope="module")
def graded(tmp_path_factory, smt):
    folder = tmp_path_factory.mktemp("class")
    (folder / "all.zip").write_bytes(zipped(CLASS))
    smt("grade", 1, "all.zip", "--out", "out", "--seed", "s", "--jobs", 2, cwd=folder)
    return folder / "out"


def test_each_student_has_a_row_with_points_per_task_and_a_name_that_is_plain_text(graded):
    rows = grades(graded)
    assert {name: row["score"] for name, row in rows.items()} == {
        "'=1+1": "100",
        "<b>Zoë<b>": "75",
        "Ana": "75",
        "ana": "80",
        "broken": "0",
        "forger": "0",
        "essay.pdf": "0",
    }
    assert (rows["Ana"]["count_links"], rows["Ana"]["prune_table"]) == ("20", "0")
    assert "cannot be imported" in rows["broken"]["note"]
    assert float(rows["'=1+1"]["challenge"]) > 0


def test_each_student_has_feedback_of_their_own(graded):
    assert len({path.name.lower() for path in graded.glob("feedback/*.txt")}) == len(CLASS)
    assert "Hint (renormalised)" in (graded / "feedback" / "Ana.txt").read_text(encoding="utf-8")
    assert len(ElementTree.parse(graded / "junit.xml").findall("testsuite")) == len(CLASS)


def test_the_class_page_counts_mistakes_ranks_entries_and_escapes_names(graded):
    page = (graded / "class.html").read_text(encoding="utf-8")
    assert '<td class="number">2<td>prune_table<td>renormalised' in page
    assert "=1+1" in page.partition('id="leaderboard"')[2].partition("</table>")[0]
    assert "&lt;b&gt;Zoë&lt;b&gt;" in page and "<b>Zoë" not in page


@pytest.mark.slow
def test_grading_again_on_one_core_gives_the_same_files(graded, smt, tmp_path):
    smt("grade", 1, graded.parent / "all.zip", "--out", tmp_path, "--seed", "s", "--jobs", 1)
    assert contents(tmp_path) == contents(graded)


@pytest.mark.slow
def test_grading_on_a_dask_cluster_gives_the_same_files(graded, smt, tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 2, "dashboard_address": None}
    with distributed.LocalCluster(host="127.0.0.1", **options) as cluster:
        arguments = ["--out", tmp_path, "--seed", "s", "--scheduler", cluster.scheduler_address]
        smt("grade", 1, graded.parent / "all.zip", *arguments)
    assert contents(tmp_path) == contents(graded)


def test_a_folder_with_other_files_is_refused(graded, smt, tmp_path):
    (tmp_path / "grades.csv").write_text("last year's")
    done = smt("grade", 1, graded.parent / "all.zip", "--out", tmp_path, "--seed", "s", status=2)
    assert "other files" in done.stderr and (tmp_path / "grades.csv").read_text() == "last year's"


@pytest.mark.skipif(sys.platform != "linux", reason="sends signals and reads /proc")
@pytest.mark.parametrize(("stop", "jobs"), [("SIGKILL", 2), ("SIGINT", 2), ("SIGINT", 1)])
@pytest.mark.slow
def test_an_interrupted_run_leaves_no_process_and_is_taken_up_again(smt, tmp_path, stop, jobs):
    waiting, go, handed_in = tmp_path / "waiting", tmp_path / "go", tmp_path / "in"
    handed_in.mkdir()
    (handed_in / "a.py").write_text(model_source(1), encoding="utf-8")
    (handed_in / "b.py").write_text(
        f"import os, pathlib, time\n"
        f"pathlib.Path({str(waiting)!r}).write_text(f'{{os.getpid()}} {{os.getppid()}}')\n"
        f"while not os.path.exists({str(go)!r}): time.sleep(0.1)\n"
        + with_mistake(1, "renormalised"),
        encoding="utf-8",
    )
    out = tmp_path / "out"
    arguments = ["grade", "1", handed_in, "--out", out, "--seed", "s", "--jobs", str(jobs)]
    arguments += ["--isolation", "none"]  # the submission tells of itself through files
    with subprocess.Popen(
        [sys.executable, "-m", "smt", *arguments],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as run:
        wait_until(lambda: waiting.exists() and waiting.read_text() and any(out.glob(".*/*.json")))
        assert "Another smt command" in smt(*arguments, status=2).stderr
        (os.kill if stop == "SIGKILL" else os.killpg)(run.pid, getattr(signal, stop))
        assert b"Traceback" not in run.stderr.read()
    assert run.returncode == (-9 if stop == "SIGKILL" else 130)
    wait_until(lambda: not any(is_running(int(pid)) for pid in waiting.read_text().split()))
    assert not (out / "grades.csv").exists()

    go.touch()
    assert "1 of 2 solutions were graded before" in smt(*arguments).stderr
    assert [row["score"] for row in grades(out).values()] == ["100", "75"]


def test_a_new_seed_grades_afresh_and_old_feedback_goes_only_when_asked(smt, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.py").write_text(stub(1), encoding="utf-8")
    home = {**os.environ, "HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path / "config")}
    home.pop("SMT_COURSE_SEED", None)
    arguments = ["grade", 1, "in", "--out", "out", "--jobs", 1]
    assert "Made a secret seed" in smt(*arguments, cwd=tmp_path, env=home).stderr
    (tmp_path / "in" / "a.py").rename(tmp_path / "in" / "b.py")
    assert "graded before" in smt(*arguments, cwd=tmp_path, env=home).stderr
    assert "graded before" not in smt(*arguments, "--seed", "new", cwd=tmp_path).stderr
    assert list(grades(tmp_path / "out")) == ["a", "b"]
    smt(*arguments, "--seed", "new", "--replace", cwd=tmp_path)
    assert {path.name for path in tmp_path.glob("out/feedback/*")} == {"b.txt", "b.html"}
