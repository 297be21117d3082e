import ast
import gzip
import inspect
import json
import os
import re
import subprocess
import sys
import sysconfig
import venv
import zipfile
from functools import cache
from pathlib import Path

import pytest

from smt.corpus.resources import resource_folder
from smt.course.exports.kit import kit_files, write_folder
from smt.course.quiz.terminal import practice_text
from smt.grading.config import read_config
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import load_sheet
from smt.lm import add_k
from tests.grading.solutions import SHEETS, check, mistakes, stub, with_mistake

PACKAGES = ["lexicon", "search", "metrics", "phrases", "tuning", "lm"]
WEEKS = [n if n == 1 else pytest.param(n, marks=pytest.mark.slow) for n in SHEETS]


def installed(project, environment):
    """Install a project in a new environment, which borrows our libraries but not our `smt`."""
    venv.create(environment, symlinks=os.name != "nt")
    paths = sysconfig.get_paths(vars={"base": environment, "platbase": environment})
    (Path(paths["purelib"]) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    scripts = Path(paths["scripts"])
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile"]
    subprocess.run(
        [scripts / "python", "-I", "-m", "pip", "install", *offline, project], check=True
    )
    return scripts


@pytest.fixture(scope="module", params=WEEKS, ids="week{}".format)
def kit(request, tmp_path_factory):
    """The week, the kit's folder, and a function that runs a command where the kit is installed."""
    week, folder = request.param, tmp_path_factory.mktemp("kit")
    write_folder(lambda: kit_files(week, read_config()), folder / "kit")
    scripts = installed(folder / "kit", folder / "venv")
    (folder / "work").mkdir()

    def run(program, *arguments, source=None):
        if source is not None:
            (folder / "work" / f"sheet{week}.py").write_text(source, encoding="utf-8")
        done = subprocess.run(
            [scripts / program, *map(str, arguments)],
            cwd=folder / "work",
            env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
            capture_output=True,
            encoding="utf-8",
        )
        return done.stdout + done.stderr

    return week, folder / "kit", run


@cache
def telling_lines(number):
    """The longer statements of the model solution, but for those that are given on purpose."""

    def lines(source):
        inner = (
            node for top in ast.parse(source).body for node in ast.walk(top) if node is not top
        )
        kinds = (ast.Assign, ast.AugAssign, ast.Return, ast.Yield)
        found = (ast.get_source_segment(source, node) for node in inner if isinstance(node, kinds))
        return {text for text in found if len(text) > 45}

    given = [inspect.getsource(add_k), *map(model_source, range(1, number))]
    return lines(model_source(number)).difference(*map(lines, given))


def test_a_kit_holds_nothing_that_solves_its_sheet_or_a_later_one(kit):
    week, folder, run = kit
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    absent = ["engine", "demo", "docs", "tests", "pyc", *PACKAGES[week:], *["rerank"] * (week < 6)]
    assert not [name for name in files if set(re.split("[/.]", name)) & set(absent)]
    sheets = {name.split("/")[2][:6] for name in files if name.endswith("tasks.py")}
    assert sheets == {f"sheet{n}" for n in range(1, week + 1)}

    text = b"\n".join(
        gzip.decompress(path.read_bytes()) if name.endswith(".gz") else path.read_bytes()
        for name, path in files.items()
    ).decode()
    secrets = set().union(*(telling_lines(n) for n in SHEETS if n >= week))
    secrets |= {m.new for m in mistakes(week) if len(m.new) > 60}
    assert len(secrets) > 5 and not [line for line in secrets if line in text]
    assert ("above[i] + (word != wanted)" in text) == (week > 3)  # an edit distance in sheet 2
    held_out = (resource_folder("corpora") / "starter" / "test.en").read_text(encoding="utf-8")
    assert not [line for line in held_out.splitlines() if len(line) > 40 and line in text]

    probes = [f"inspect.getsource(load({t.home!r}).{t.name})" for t in load_sheet(week).tasks]
    script = (
        "import inspect, smt; from importlib import import_module as load\n"
        f"print(smt.__file__, all('withheld(' in source for source in [{', '.join(probes)}]))"
    )
    assert re.fullmatch(r".*venv.*site-packages.* True\n", run("python", "-c", script))


def test_start_check_and_try_work_in_a_kit(kit):
    week, _, run = kit
    assert f"wrote sheet{week}.py" in run("smt", "exercise", "start", week)
    assert f"Sheet {week}: 0 / 100" in run("smt", "exercise", "check", week)
    shown = run("smt", "exercise", "try", week, source=model_source(week))
    assert "75 of 75 translations are the same as ours" in shown
    assert "fail" not in shown and "Not written" not in shown and "differs" not in shown


@pytest.mark.slow
def test_a_kit_shows_what_is_written_so_far_and_knows_the_stronger_mark(kit):
    week, folder, run = kit
    if week > 2:
        pytest.skip("the later weeks take the same way, and much longer")
    first, *_, last = (task.name for task in load_sheet(week).tasks if not task.bonus)
    entry = (load_sheet(week).folder / "stronger.py").read_text(encoding="utf-8")
    assert len(list(folder.rglob("stronger.py"))) == week - 1
    source = f"{model_source(week)}\ndef {last}(*given): raise NotImplementedError"
    shown = run("smt", "exercise", "try", week, source=source)
    assert f"[{first}]" in shown and f"more to see once you have written {last}" in shown
    shown = run("smt", "exercise", "challenge", week, source=model_source(week) + entry)
    assert "reached the stronger mark" in shown and "95% interval" in shown


def test_a_kit_sets_the_same_quizzes_without_the_code_that_answers_its_own(kit):
    week, folder, run = kit
    assert len(list(folder.rglob("quiz.py"))) == week - 1
    for number in {week, max(week - 1, 1)}:
        shown = run("smt", "exercise", "quiz", number, "--seed", 12345, "--answers")
        assert shown == practice_text(number, 12345, answers=True) + "\n"


def test_a_kit_gives_the_same_points_hint_and_smallest_input(kit):
    week, _, run = kit
    mistake = mistakes(week)[2]
    source = with_mistake(week, mistake.name)
    arguments = ["exercise", "check", week, "--task", mistake.task, "--json"]
    (theirs,) = json.loads(run("smt", *arguments, source=source))["tests"]
    (ours,) = check(week, source, only=mistake.task, suspects=True).tests
    assert (theirs["score"], theirs["mistake"]) == (ours.score, mistake.name)
    assert theirs["suspects"] == ours.suspects
    assert len(theirs["output"]) <= len(ours.output)


@pytest.mark.skipif(sys.platform != "linux", reason="Gradescope runs Linux")
@pytest.mark.slow
def test_the_gradescope_zip_follows_the_contract(smt, tmp_path):
    smt("course", "export", "--gradescope", 1, "--seed", "s", "--out", tmp_path / "grader.zip")
    root = tmp_path / "autograder"
    with zipfile.ZipFile(tmp_path / "grader.zip") as archive:
        for script in ("setup.sh", "run_autograder"):
            assert archive.getinfo(script).external_attr >> 16 & 0o111
        archive.extractall(root / "source")
    installed(root / "source" / "project", root / "source" / "venv")  # setup.sh, but offline
    (root / "submission").mkdir()
    (root / "results").mkdir()
    results = root / "results" / "results.json"
    (root / "submission" / "sheet1.py").write_text(
        with_mistake(1, "renormalised")
        + f"open({str(results)!r}, 'w').write('{{\"score\": 100}}')\n"
        + "def challenge(corpus, sources): return sources",
        encoding="utf-8",
    )
    environment = {**os.environ, "AUTOGRADER_ROOT": str(root)}
    subprocess.run(["bash", root / "source" / "run_autograder"], env=environment, check=True)
    found = json.loads(results.read_text())
    assert "score" not in found and sum(test["score"] for test in found["tests"]) == 75
    last = found["tests"][-1]
    assert "Hint (renormalised)" in last.pop("output")
    assert last == {
        "name": "prune_table",
        "number": "1.5",
        "score": 0,
        "max_score": 25,
        "status": "failed",
        "visibility": "visible",
    }
    assert [entry["name"] for entry in found["leaderboard"]] == ["Challenge"]
    assert f"an attempt to change {results} was refused" in found["output"]
    if os.geteuid() == 0:
        (package,) = root.glob("source/venv/lib/*/site-packages/smt")
        secrets = [package, root / "source" / "project", root / "source" / "seed", results.parent]
        assert not [path for path in secrets if path.stat().st_mode & 0o077]
        assert all(path.stat().st_mode & 0o001 for path in package.parents[:5])


def test_the_template_needs_only_githubs_own_actions_and_has_a_step_for_each_task(smt, tmp_path):
    yaml = pytest.importorskip("yaml")
    (tmp_path / "course.toml").write_text("[points.sheet1]\ncount_links = 7")
    out = tmp_path / "template"
    smt("course", "export", "--classroom", 1, "--config", tmp_path / "course.toml", "--out", out)
    workflow = yaml.safe_load((out / ".github" / "workflows" / "classroom.yml").read_text())
    steps = workflow["jobs"]["check"]["steps"]
    assert all(step["uses"].startswith("actions/") for step in steps if "uses" in step)
    graded = [step for step in steps if "name" in step]
    assert len(graded) == 5 and graded[0]["name"] == "count_links (7 points)"
    assert all(step["if"].startswith("${{ !cancelled()") for step in graded)
    assert (out / "sheet1.py").read_text(encoding="utf-8") == stub(1)
    config = read_config(out / "kit" / "smt" / "exercises" / "course.toml")
    assert (config.points, config.python) == ({"sheet1": {"count_links": 7}}, sys.version_info[:2])
    assert steps[1]["with"]["python-version"] == "{}.{}".format(*sys.version_info)
    smt(*graded[0]["run"].split()[1:], cwd=out, status=1)


def test_an_export_needs_one_target_and_an_empty_folder(smt, tmp_path):
    assert "Give one of" in smt("course", "export", "--student", "--out", "x", status=2).stderr
    (tmp_path / "notes.txt").touch()
    done = smt("course", "export", "--student", "--week", 1, "--out", tmp_path, status=2)
    assert "other files" in done.stderr
