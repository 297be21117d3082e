"""Record what a release promises: its surface, and what its users have stored.

    PYTHONPATH=CHECKOUT_OF_THE_RELEASE python tests/promises/record.py tests/promises/versionN

What was recorded of a release is never changed.
"""

import json
import runpy
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

SIZES = {"train": 40, "dev": 8, "test": 5}
RUN = "run --train train --dev dev --test test --langs fr,en --set iterations=1 --set nbest=10"
RUN += " --set second_nbest=10 --set max_length=3"
PRINTING_JSON = [
    "score test.en test.en --json",
    "compare course/test.out test.en --ref test.en --samples 10 --trials 10 --json",
    "lm score lm.arpa test.en --json",
    "tune --nbest dev.nbest --ref dev.en --json",
    "diagnose course --test test --json",
    "exercise check 1 --dir work --json",
]


def smt(command, folder):
    call = [sys.executable, "-m", "smt", *command.split()]
    done = subprocess.run(call, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def store(checkout, folder):
    for part, size in SIZES.items():
        for file in (checkout / "corpora" / "starter").glob(f"{part}.??"):
            lines = file.read_bytes().splitlines(keepends=True)
            (folder / file.name).write_bytes(b"".join(lines[:size]))
    for preset in ("course", "best"):
        smt(f"{RUN} --preset {preset} --out {preset}", folder)
        smt(f"translate {preset} dev.fr --out {preset}.dev.en", folder)
    shutil.rmtree(folder / "best" / ".stages")
    smt("translate course dev.fr --nbest 5 --out dev.nbest", folder)
    smt("lm train train.en --order 2 --out lm.arpa", folder)
    smt("exercise start 1 --dir work", folder)
    right = next(checkout.glob("tests/**/second_solutions/sheet1.py")).read_text("utf-8")
    wrong = f"{right}\ndef prune_table(table, *limits, **named):\n    return table\n"
    (folder / "submissions").mkdir()
    for name, source in {"right": right, "wrong": wrong, "broken": "def ("}.items():
        (folder / "submissions" / f"{name}.py").write_text(source, "utf-8")
    (folder / "work" / "sheet1.py").write_text(wrong, "utf-8")
    smt("grade 1 submissions --out graded --seed promises", folder)


def anonymous(member):
    return member.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


def main(out):
    surface = runpy.run_path(str(Path(__file__).with_name("surface.py")))
    checkout = Path(surface["smt"].__file__).parents[1]
    with tempfile.TemporaryDirectory() as name:
        store(checkout, folder := Path(name))
        printed = {command: json.loads(smt(command, folder)) for command in PRINTING_JSON}
        printed["report.json"] = json.loads((folder / "course" / "report.json").read_bytes())
        patterns = ("README.md", "docs/*.md", "exercises/*/*.md", "exercises/*/*.py")
        files = [file for p in patterns for file in checkout.glob(p) if file.stem != "mistakes"]
        texts = [file.read_text("utf-8") for file in [*files, *folder.glob("work/*.py")]]
        with tarfile.open(out / "stored.tar.xz", "w:xz") as archive:
            archive.add(folder, ".", filter=anonymous)
    recorded = {
        "names": surface["public_names"](texts),
        "commands": surface["commands"](),
        "keys": {command: sorted(surface["keys"](value)) for command, value in printed.items()},
        "routes": dict.fromkeys(surface["routes"]()),
    }
    for kind, entries in recorded.items():
        lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(entries[key])}" for key in entries)
        (out / f"{kind}.json").write_text(f"{{\n{lines}\n}}\n", "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
