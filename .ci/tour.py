"""Run the README's commands in the current folder, through this system's own shell.

It uses the smt-lab that is installed in this Python, and stops at the first thing that is wrong.
"""

import csv
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener

import smt

SOLUTION = Path(__file__).parents[1] / "tests/grading/second_solutions/sheet1.py"
RUN = Path("runs/starter")


def shell(line: str, statuses: tuple[int, ...] = (0,)) -> str:
    print(f"$ {ascii(line)[1:-1]}", flush=True)
    line = re.sub(r"\bsmt ", lambda _: f'"{sys.executable}" -m smt ', line)
    done = subprocess.run(line, shell=True, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode in statuses and "Traceback" not in done.stderr, done
    return done.stdout


def translate() -> None:
    shell("smt run")
    piped = shell(f'echo "Où est la gare ?" | smt translate {RUN}/model')
    assert "where is the station" in piped.lower(), piped

    model = smt.load(RUN / "model")
    assert "station" in model.translate("Où est la gare ?")
    shell("smt run", statuses=(0, 2))  # Windows may refuse to replace a model that is open
    assert all((RUN / name).exists() for name in ("report.html", "report.json", "test.out"))
    assert "station" in smt.load(RUN / "model").translate("Où est la gare ?")


def take_the_course() -> None:
    shell("smt exercise start 1 --notebook")
    shell("smt exercise check 1", statuses=(1,))
    shutil.copy(SOLUTION, "sheet1.py")
    for verb in "check", "try", "quiz":
        shell(f"smt exercise {verb} 1")


def teach_it() -> None:
    shell("smt course export --student --week 1 --out kit")
    right = SOLUTION.read_text("utf-8")
    for name, source in {"Zoë": right, "Idle": "while True:\n    pass\n"}.items():
        Path("submissions", name).mkdir(parents=True)
        Path("submissions", name, "sheet1.py").write_text(source, "utf-8")
    shell("smt grade 1 submissions --out graded")
    with Path("graded/grades.csv").open(encoding="utf-8-sig") as file:
        scores = {row["student"]: float(row["score"]) for row in csv.DictReader(file)}
    assert scores == {"Zoë": 100, "Idle": 0}, scores


def lecture() -> None:
    print("$ smt demo", flush=True)
    command = [sys.executable, "-m", "smt", "demo", RUN / "model", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url, get = server.stdout.readline().strip(), build_opener(ProxyHandler({})).open
            page = get(url).read().decode()
            assets = re.findall(r'(?:href|src)="([^"]+\.(?:css|js))"', page)
            assert "<svg" in page and assets, page
            assert all(get(urljoin(url, asset)).read() for asset in assets)
        finally:
            server.kill()


if __name__ == "__main__":
    for part in translate, take_the_course, teach_it, lecture:
        part()
    print(f"The README's commands work on {sys.platform} with Python {sys.version.split()[0]}.")
