"""Stages that are done once. Each has a folder named after all that went into it.

A stage's fingerprint covers its inputs, its settings and the code that it runs. So a run that is
started again finds its finished stages, and a change redoes just the stages that it reaches.
"""

import json
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from smt.corpus.folders import (
    check_vacant,
    digest,
    drafting,
    first_fault,
    inventory,
    locked,
    read_json,
    write_json,
)
from smt.pipeline.memory import release_memory

WORK = ".stages"
PACKAGE = Path(__file__).parents[1]

# The code whose change makes a stage stale: a student who edits a feature wants a new table.
SEARCH = ("search", "phrases", "lm", "engine/decoding", "model/engines", "model/translator.py")
CODE = {
    "tokenize": ("text", "corpus", "model/sentences.py", "pipeline/data/tokenizing.py"),
    "align": (
        "align",
        "engine/align",
        "engine/numbering.py",
        "model/sentences.py",
        "pipeline/data",
    ),
    "words": ("lexicon",),
    "phrases": ("lexicon", "phrases", "engine/phrases", "engine/numbering.py"),
    "lm": ("lm", "engine/lm", "model/sides.py"),
    "second_pass": ("rerank", "engine/rerank"),
    "tune": (*SEARCH, "metrics", "tuning", "engine/tuning", "pipeline/tuning.py"),
    "rerank": (*SEARCH, "metrics", "tuning", "engine/tuning", "pipeline/tuning.py"),
    "test": (*SEARCH, "pipeline/ladder.py"),
}


class Stages:
    """The finished stages in one folder, and how long this run has spent on each kind."""

    def __init__(self, folder: Path, engine: str) -> None:
        self.folder, self.engine = folder.resolve(), engine
        self.seconds: dict[str, float] = {}
        self._turns: dict[Path, threading.Lock] = {}

    def run(
        self, kind: str, title: str, inputs: Any, make: Callable[[Path], Any], resume: bool = False
    ) -> Path:
        """Return the folder that `make` fills, calling it only if that has not been done.

        `inputs` is plain data, in which the folder of an earlier stage stands for its contents.
        With `resume`, `make` finds whatever an interrupted call had written.
        """
        described = json.dumps([inputs, self.engine, code_digest(kind)], default=self._name)
        stage = self.folder / f"{kind}-{digest([described])}"
        # Two threads may want one stage: the tuned weights, say, can be the starting ones.
        with self._turns.setdefault(stage, threading.Lock()):
            started = time.perf_counter()
            if not (reused := is_whole(stage)):
                with drafting(stage, resume) as draft:
                    (draft / "result").mkdir(exist_ok=True)
                    make(draft / "result")
                    write_json(draft / "files.json", inventory(draft / "result"))
            release_memory()
            seconds = time.perf_counter() - started
        self.seconds[kind] = self.seconds.get(kind, 0.0) + seconds
        took = "done earlier" if reused else f"{seconds:.1f} s"
        logging.getLogger(__name__).info(f"{title}: {took}")
        return stage / "result"

    def value(self, kind: str, title: str, inputs: Any, compute: Callable[[], Any]) -> Any:
        """Do a stage whose result is plain data, and return that as JSON gives it back."""
        folder = self.run(
            kind, title, inputs, lambda out: write_json(out / "value.json", compute())
        )
        return read_json(folder / "value.json")

    def _name(self, path: Path) -> str:
        """Name an input so that the run's folder may move."""
        return (path.relative_to(self.folder) if self.folder in path.parents else path).as_posix()


def is_whole(stage: Path) -> bool:
    try:
        return first_fault(stage / "result", read_json(stage / "files.json")) is None
    except (OSError, ValueError):
        return False


@cache
def code_digest(kind: str) -> str:
    places = [PACKAGE / place for place in CODE[kind]]
    files = [file for p in places for file in (sorted(p.rglob("*.py")) if p.is_dir() else [p])]
    return digest(file.read_text("utf-8") for file in files)


@contextmanager
def run_folder(out: Path, engine: str) -> Iterator[Stages]:
    """Claim a folder for one run. It must be new, empty, or that of an earlier run."""
    report = out / "report.json"
    if not ((out / WORK).is_dir() or (report.is_file() and b'"ladder"' in report.read_bytes())):
        check_vacant(out, "Give --out a new or empty folder.")
    (out / WORK).mkdir(parents=True, exist_ok=True)
    with locked(out / WORK / "lock", out):
        yield Stages(out / WORK, engine)
