"""The answer key: the cases, what is expected of each, and what each known mistake makes of it.

A full installation works all this out by running the model solution. A kit may not hold that, so
it has a recording instead: the key's results for the public cases and for a reserve of small ones.
Both are asked the same questions, and so a kit gives the same points and the same hints.
"""

import gzip
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from random import Random
from typing import Any, NamedTuple

from smt.core import SmtError
from smt.grading.judging.model_solution import mistaken_source
from smt.grading.running.plain_data import decode, encode
from smt.grading.running.program import Outcome, Program, Request, raised
from smt.grading.tasks.dice import Dice
from smt.grading.tasks.sheet import Case, Check, Mistake, Sheet, Task, load_sheet, sheet_file

RECORDING = "key.json.gz"
MISTAKEN_LINES = 1_000_000  # an edit of the model solution that needs more is brute force


class Drawn(NamedTuple):
    """A case, and the dice that made it."""

    case: Case
    dice: Dice

    def asked_as(self, call: str) -> "Drawn":
        """Return the case with another call, which should give the same result."""
        question = self.case.question or self.case.call
        return Drawn(self.case._replace(call=call, question=question), self.dice)


def draw(check: Check, dice: Dice) -> Drawn:
    return Drawn(check.generate(dice), dice)


def draw_many(check: Check, seed: str, count: int, largest: float = 1.0) -> list[Drawn]:
    """Return up to `count` different cases, simplest first. Their sizes grow evenly."""
    chance = Random(seed)
    found: dict[str, Drawn] = {}
    for attempt in range(3 * count):
        size = min(2 * (attempt + 1) / count, 1) * largest
        drawn = draw(check, Dice(chance, size if check.shrinks else 1))
        found.setdefault(drawn.case.call, drawn)
        if len(found) == count:
            break
    return sorted(found.values(), key=lambda drawn: drawn.dice.rank())


class Key:
    """Remembers every answer, so that a whole class costs the model solution's work once."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.memory: dict[str, Any] = {}
        self.drawn: dict[str, list[Drawn]] = {}
        self.programs: dict[tuple[Mistake, ...], Program] = {}
        path = sheet.folder / RECORDING
        self.recording = json.loads(gzip.decompress(path.read_bytes())) if path.exists() else None

    def recall(self, question: str, work_out: Callable[[], Any]) -> Any:
        """Return the answer as plain data. A kit raises KeyError for what was not recorded."""
        if question not in self.memory:
            answer = encode(work_out()) if self.recording is None else self.recording[question]
            self.memory[question] = decode(answer)
        return self.memory[question]

    def recorded(self) -> bytes:
        """Return all that was asked so far, as the file that a kit reads."""
        answers = {question: encode(answer) for question, answer in self.memory.items()}
        return gzip.compress(json.dumps(answers).encode(), 6, mtime=0)

    def program(self, *mistakes: Mistake) -> Program:
        if mistakes not in self.programs:
            number = self.sheet.number
            source = mistaken_source(number, *mistakes)
            program = Program(source, f"model{number}.py", self.sheet.scope)
            if (loaded := program.load()).kind != "value" or program.notes:
                trouble = loaded.detail or program.notes[0]
                raise SmtError(f"The model solution or a mistake does not load:\n{trouble}")
            self.programs[mistakes] = program
        return self.programs[mistakes]

    def cases(self, task: Task, check: Check, secret: str | None = None) -> list[Drawn]:
        """Return the public cases or, given the secret seed, the hidden ones."""
        seed = f"{self.sheet.number} {task.name} {check.name} {secret}"
        if seed not in self.drawn:
            self.drawn[seed] = draw_many(check, seed, check.cases)
        return self.drawn[seed]

    def smaller(self, task: Task, check: Check, than: Drawn) -> Iterator[Drawn]:
        """Yield simpler cases whose answers the key knows: its own kin, or else the reserve's."""
        if self.recording is None:
            options: Any = than.dice.simpler()
        else:
            options = self.recall(f"reserve {task.name} {check.name}", list)
        for choices in options:
            drawn = draw(check, Dice(choices))
            if drawn.dice.rank() < than.dice.rank():
                yield drawn

    def value(self, expression: str | None) -> Any:
        """Return what the model solution makes of an expression."""
        if expression is None:
            return None
        return self.recall(expression, lambda: self.program().evaluate(expression))

    def lent(self, case: Case) -> dict[str, tuple[str, str | None]]:
        """Return what a `Request` needs to replace the earlier tasks that a case may call."""

        def loan(name: str, text: str) -> tuple[str, str | None]:
            if not text.startswith("["):
                return text.format(aid=self.value(case.aid)), None
            return text, self.recall(f"lend {name} {text}", lambda: spelled(name, text))

        def spelled(name: str, arguments: str) -> str:
            values = self.program().evaluate(f"[{name}(*given) for given in {arguments}]")
            return repr([list(v) if isinstance(v, Iterator) else v for v in values])

        return {name: loan(name, text) for name, text in case.lends.items()}

    def mistakes(self, task: Task) -> list[Mistake]:
        """Return the task's known mistakes. A kit has their names and hints, but not their code."""
        if self.recording is None:
            known = sheet_file(self.sheet.number, "mistakes")["MISTAKES"]
        else:
            known = [Mistake(*entry) for entry in self.recall("mistakes", list)]
        return [mistake for mistake in known if mistake.task == task.name]

    def combine(self, mistakes: Sequence[Mistake]) -> bool:
        """Say whether the model solution can have these mistakes at once."""

        def fit() -> bool:
            with suppress(SmtError):
                return all(m.old for m in mistakes) and bool(self.program(*mistakes))
            return False

        return self.recall(" + ".join(mistake.name for mistake in mistakes), fit)

    def mistaken(self, mistakes: Sequence[Mistake], check: Check, case: Case) -> Outcome:
        """Return what known mistakes make of a case. Of an exception, only the class is kept."""

        def run() -> tuple[str, Any, str]:
            lines = min(check.lines, MISTAKEN_LINES)
            (outcome,) = self.program(*mistakes).run([Request(case.call, lines)])
            return outcome.kind, outcome.value, raised(outcome).partition(":")[0]

        names = " + ".join(mistake.name for mistake in mistakes)
        return Outcome(*self.recall(f"{names}: {case.call}", run))


@cache
def key_for(number: int) -> Key:
    return Key(load_sheet(number))
