"""What a search has found out: how each case runs, and what each edit makes of it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from smt.grading.judging.verdicts import Verdict
from smt.grading.locating.comparing import Result
from smt.grading.running.program import Request

Variant = tuple[int, ...]  # the edits that are made together; with none, the student's own code

SOME_CASES, MOST_CASES = 20, 60  # to measure how much a variant helps, and to say that it mends all


class Line(NamedTuple):
    """The kinds of a line's nodes, and whether each other task that needs the line passes."""

    nodes: Collection[str]
    users: Collection[bool]


class Proposal(NamedTuple):
    """All that the grader learns of an edit. The new code stays in the student's process."""

    line: int
    slip: str
    cost: float


class Run(NamedTuple):
    """A case as the student's code runs it. The rest is known only of those that were watched.

    `lines` tells how often each line ran.
    """

    request: Request
    verdict: Verdict
    effort: float = 0
    lines: Mapping[int, int] = {}
    raised_at: int | None = None

    @property
    def failed(self) -> bool:
        return bool(self.verdict.complaint)


class Tally(NamedTuple):
    """Of the failing cases, how many a variant mends. Of the passing ones, how many it breaks."""

    mended: int
    failing: int
    broken: int
    passing: int


@dataclass
class Evidence:
    """`lines` may be at fault. `results` are by variant, and then by position in `runs`."""

    lines: dict[int, Line] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)
    proposals: list[Proposal] = field(default_factory=list)
    results: dict[Variant, dict[int, Result]] = field(default_factory=lambda: defaultdict(dict))

    def cost(self, variant: Variant) -> float:
        return sum(self.proposals[n].cost for n in variant)

    def tested(self, cases: int = SOME_CASES) -> list[Variant]:
        enough = min(len(self.runs), cases)
        return [v for v, results in self.results.items() if v and len(results) >= enough]

    def is_flawless(self, variant: Variant) -> bool:
        return all(result.close == 1 for result in self.results[variant].values())

    def mended(self) -> list[Variant]:
        return list(filter(self.is_flawless, self.tested(MOST_CASES)))

    def gain(self, variant: Variant) -> float:
        """Return how much of the way to the right results a variant goes: 1 is all the way."""
        now, then = self.results[()], self.results[variant]
        way = sum(1 - now[n].close for n in then)
        return sum(then[n].close - now[n].close for n in then) / (way or 1)

    def match(self, variant: Variant) -> float:
        """Return how nearly a variant changes what is wrong, and nothing else.

        An edit need not be right to show that its line bears on the failures alone (Papadakis
        and Le Traon 2015).
        """
        results = self.results[variant]
        failing = [results[n].aim for n in results if self.runs[n].failed]
        passing = [results[n].changed for n in results if not self.runs[n].failed]
        return sum(failing) / max(len(failing), 1) * (1 - sum(passing) / (len(passing) + 0.5))

    def tally(self, variant: Variant) -> Tally:
        results = self.results[variant]
        seen = Counter((self.runs[n].failed, results[n].close == 1) for n in results)
        mended, broken = seen[True, True], seen[False, False]
        return Tally(mended, mended + seen[True, False], broken, broken + seen[False, True])

    def leaders(
        self, among: Iterable[Variant], merit: Callable[[Variant], float], per_line: int
    ) -> list[Variant]:
        """Return the variants that have any merit, the best first, and only a few for each line."""
        taken: Counter[int] = Counter()
        chosen = []
        for lack, _, variant in sorted((-merit(v), self.cost(v), v) for v in among):
            taken[line := self.proposals[variant[-1]].line] += 1
            if lack < 0 and taken[line] <= per_line:
                chosen.append(variant)
        return chosen
