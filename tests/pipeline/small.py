"""A corpus small enough to train on many times, and ways to run on it."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

from smt.corpus.resources import resource_folder
from smt.corpus.user_files import read_corpus
from smt.pipeline.presets import COURSE
from smt.pipeline.run import run

SIZES = {"train": 250, "dev": 30, "test": 20}
BRIEF = ["iterations=2", "nbest=10", "second_nbest=10", "max_length=4"]
RECIPE = COURSE.changed(BRIEF)
COMMAND = [sys.executable, "-m", "smt"]


def lines_of(path):
    return Path(path).read_text("utf-8").splitlines()


def write_lines(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return path


def write_corpus(folder):
    for file in (resource_folder("corpora") / "starter").iterdir():
        if file.stem in SIZES:
            write_lines(folder / file.name, lines_of(file)[: SIZES[file.stem]])
    return folder


@dataclass
class Run:
    texts: Path
    out: Path
    printed: object = None

    @property
    def model(self):
        return self.out / "model"

    @property
    def report(self):
        return json.loads((self.out / "report.json").read_text("utf-8"))

    def results(self):
        """All that a run leaves, but for its times. The manifest has each file's checksum."""
        files = {name: lines_of(self.out / name) for name in ("test.out", "model/manifest.json")}
        return {**self.report, "seconds": None, **files}

    def arguments(self):
        parts = [text for part in SIZES for text in (f"--{part}", self.texts / part)]
        settings = [text for setting in BRIEF for text in ("--set", setting)]
        given = ["--langs", "fr,en", "--alignment", self.texts / "train.align"]
        return list(map(str, ["run", *parts, *given, *settings, "--out", self.out]))

    def corpus(self, aligned=True):
        alignment = self.texts / "train.align" if aligned else None
        return read_corpus(*(self.texts / part for part in SIZES), ("fr", "en"), alignment)

    def here(self, *settings, corpus=None, **options):
        """Run in this process, which saves starting Python and loading the engine."""
        return run(corpus or self.corpus(), RECIPE.changed(settings), self.out, **options)
