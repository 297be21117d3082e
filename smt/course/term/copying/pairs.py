"""Rank the pairs of submissions by how much code they share that few others have."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from smt.course.term.copying.fingerprints import Prints, fingerprints
from smt.course.term.handed_in.choosing import stub_source
from smt.course.term.handed_in.submissions import Submission
from smt.grading.judging.model_solution import model_source

MODEL = "the model solution"
FLAGGED = 0.5
FEWEST_RUNS = 40  # less is no evidence, whatever share of a solution it is
FEWEST_COMMON = 5  # in a small class, three of four are a ring and not the crowd
MOST_UNFLAGGED = 100  # pairs that are listed


@dataclass(frozen=True)
class Work:
    who: tuple[str, str]  # name and id
    text: str
    prints: Prints


@dataclass(frozen=True)
class Pair:
    a: Work
    b: Work
    likeness: float

    @property
    def flagged(self) -> bool:
        return self.likeness >= FLAGGED

    def lines_of(self, work: Work) -> set[int]:
        return {line for run in self.a.prints if run in self.b.prints for line in work.prints[run]}


def work_of(submission: Submission) -> Work:
    """Moving code into a helper file hides nothing."""
    text, prints = submission.source, fingerprints(submission.source)
    for name, source in submission.helpers.items():
        text += f"\n# ---- {name}\n"
        prints = fingerprints(source, text.count("\n") + 1) | prints
        text += source
    return Work((submission.student, submission.id), text, prints)


def alike_pairs(number: int, submissions: Iterable[Submission]) -> list[Pair]:
    """Return all flagged pairs and the next few, the most alike first.

    Likeness is |A ∩ B| / min(|A|, |B|), over the runs that are neither the stub's nor common.
    """
    works = [work_of(submission) for submission in submissions if submission.source]
    writers = Counter(run for work in works for run in work.prints)
    crowd = max(FEWEST_COMMON, len(works) // 2 + 1)
    ignored = {run for run in writers if writers[run] >= crowd}
    ignored |= set(fingerprints(stub_source(number)))
    works.append(work_of(Submission(MODEL, "", model_source(number))))
    works = [
        Work(work.who, work.text, {r: at for r, at in work.prints.items() if r not in ignored})
        for work in works
    ]
    sets = [set(map(hash, work.prints)) for work in works]
    pairs = [
        Pair(a, b, shared / max(min(len(of_a), len(of_b)), FEWEST_RUNS / FLAGGED))
        for (a, of_a), (b, of_b) in combinations(zip(works, sets, strict=True), 2)
        if (shared := len(of_a & of_b))
    ]
    pairs.sort(key=lambda pair: (-pair.likeness, pair.b is not works[-1]))  # the model's first
    return pairs[: sum(pair.flagged for pair in pairs) + MOST_UNFLAGGED]


def introducing(pairs: Sequence[Pair]) -> Iterator[Pair]:
    """Give each solution's first pair. Thirty copies of one make 435, which would bury the rest."""
    seen: set[tuple[str, str]] = set()
    for pair in pairs:
        if not {pair.a.who, pair.b.who} <= seen:
            seen |= {pair.a.who, pair.b.who}
            yield pair
