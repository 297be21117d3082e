"""Which exercises make a paper: one of each of a sheet's kinds, for practice or for an exam.

A kit lacks its week's solution, and its week's `quiz.py` too. So practice draws on a fixed stock of
each kind, which a kit holds as text. Exams are drawn from a secret, and avoid that stock.
"""

import gzip
import json
from collections import deque
from collections.abc import Iterator
from functools import cache
from itertools import count, islice
from random import Random

from smt.course.quiz.exercise import BLANK, Exercise, Kind
from smt.grading.tasks.sheet import load_sheet, sheet_file

STOCK = "quiz.json.gz"
# The stock of a sheet's first kind, its second, and so on. As they are different primes, a seed
# that comes round to an exercise again meets it in other company.
SIZES = (251, 257, 263, 269)
NEIGHBOURS = 7  # an exercise has other answers than it has in so many variants before

Paper = list[Exercise]


def kinds(number: int) -> list[Kind]:
    return sheet_file(number, "quiz")["KINDS"]


def drawn(kind: Kind, seed: str) -> Exercise:
    rng = Random(f"{kind.__name__} {seed}")
    while (exercise := kind(rng)) is None:
        pass
    return exercise


def practice_paper(number: int, seed: int) -> Paper:
    """Return the same paper in a kit as in a full installation."""
    path = load_sheet(number).folder / STOCK
    if path.is_file():
        recorded = json.loads(gzip.decompress(path.read_bytes()))
        return [Exercise(*own[seed % len(own)]) for own in recorded]
    sized = zip(kinds(number), SIZES, strict=False)
    return [drawn(kind, f"practice {seed % size}") for kind, size in sized]


@cache
def stock(number: int) -> list[list[Exercise]]:
    """Return all that practice can show of each kind."""
    sized = zip(kinds(number), SIZES, strict=False)
    return [[drawn(kind, f"practice {n}") for n in range(size)] for kind, size in sized]


def recorded_stock(number: int) -> bytes:
    texts = [[(e.title, e.question, e.working) for e in own] for own in stock(number)]
    return gzip.compress(json.dumps(texts, ensure_ascii=False).encode(), 6, mtime=0)


def exam_papers(number: int, variants: int, secret: str) -> list[Paper]:
    """Return papers that share no exercise with each other or with practice.

    Asking for more variants leaves the first ones as they were.
    """

    def unseen(kind: Kind, practised: list[Exercise]) -> Iterator[Exercise]:
        seen = {exercise.question for exercise in practised}
        keys: deque[list[str]] = deque(maxlen=NEIGHBOURS)
        for exercise in (drawn(kind, f"exam {n} {secret}") for n in count()):
            key = [found.partition("¦")[0] for found in BLANK.findall(exercise.question)]
            if exercise.question not in seen and key not in keys:
                seen.add(exercise.question)
                keys.append(key)
                yield exercise

    streams = map(unseen, kinds(number), stock(number))
    return [list(paper) for paper in islice(zip(*streams, strict=True), variants)]
