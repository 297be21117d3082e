"""The methods: which models are trained, in what order and for how long.

EM finds only a local optimum of the richer models, so each starts from a simpler one's table.
"""

import logging
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace

from smt.align.agreement import Models, joint_round
from smt.align.aligner import Aligner
from smt.align.backoff import Backoff
from smt.align.bitext import Bitext
from smt.align.competitive_linking import CompetitiveLinking
from smt.align.em import EStep, Learner, Model, e_step, iterate
from smt.align.hmm import Hmm
from smt.align.ibm1 import Ibm1
from smt.align.ibm2 import Ibm2
from smt.align.ibm3 import Ibm3
from smt.align.symmetrise import DEFAULT_SYMMETRISATION
from smt.align.table import TranslationTable, WordPairs
from smt.core import Alignment, SmtError, Tokens
from smt.core.parallel import INLINE

DEFAULT_METHOD = "hmm"
IBM1_ROUNDS, HMM_ROUNDS = 3, 5  # of the default method
LONG = 1_000  # words: one such pair takes as long as thousands of ordinary ones

Rounds = Callable[[int], Iterable[int]]  # `range`, or a likeness of it that shows progress


@dataclass(frozen=True)
class Trainer:
    """A corpus, and the E step that runs over it: the readable one or its compiled twin."""

    bitext: Bitext
    step: EStep = e_step
    executor: Executor = INLINE
    rounds: Rounds = range

    def __post_init__(self) -> None:
        if not self.bitext.batches:
            raise SmtError("No sentence pair has words on both sides. An aligner needs some.")

    def aligner(self, method: str) -> Aligner:
        if method not in METHODS:
            raise SmtError(f"'{method}' is no alignment method. Choose from {', '.join(METHODS)}.")
        self.note_long_pairs()
        return Aligner(METHODS[method](self))

    def note_long_pairs(self) -> None:
        for lines, source, target in self.bitext.batches:
            if min(source.shape[1], target.shape[1]) > LONG:
                logging.getLogger(__name__).info(
                    f"Line {lines[0] + 1:,} has over {LONG:,} words a side, so aligning may take "
                    "many minutes. Split paragraphs into sentences."
                )
                break

    def swapped(self) -> "Trainer":
        return replace(self, bitext=self.bitext.swapped())

    def improve(self, model: Learner, rounds: int, backoff: Backoff | None = None) -> Learner:
        estimate = backoff.table if backoff else None
        iterations = iterate(model, self.bitext, self.step, self.executor, estimate)
        for _ in self.rounds(rounds):
            model = next(iterations).model
        return model

    def ibm1(self) -> Model:
        return self.improve(Ibm1.untrained(self.bitext), rounds=5)

    def ibm2(self, backoff: Backoff | None = None) -> Model:
        backoff = backoff or Backoff(WordPairs.of(self.bitext))
        return self.improve(Ibm2(TranslationTable.uniform(backoff.pairs)), 5, backoff)

    def ibm3(self) -> Model:
        backoff = Backoff(WordPairs.of(self.bitext))
        return self.improve(Ibm3.starting_from(self.ibm2(backoff).table), 3, backoff)

    def cla(self) -> Model:
        return CompetitiveLinking.of(self.bitext)

    def agreeing_hmms(self) -> Models:
        models: Models = (Ibm1.untrained(self.bitext), Ibm1.untrained(self.bitext.swapped()))
        backoffs = [Backoff(model.table.pairs) for model in models]
        for _ in self.rounds(IBM1_ROUNDS):
            models = joint_round(models, backoffs, self.bitext, self.step, self.executor)
        models = tuple(Hmm(model.table) for model in models)
        for _ in self.rounds(HMM_ROUNDS):
            models = joint_round(models, backoffs, self.bitext, self.step, self.executor)
        return models


METHODS: dict[str, Callable[[Trainer], tuple[Model, ...]]] = {
    "hmm": Trainer.agreeing_hmms,
    "ibm1": lambda trainer: (trainer.ibm1(), trainer.swapped().ibm1()),
    "ibm2": lambda trainer: (trainer.ibm2(), trainer.swapped().ibm2()),
    "ibm3": lambda trainer: (trainer.ibm3(), trainer.swapped().ibm3()),
    "cla": lambda trainer: (trainer.cla(),),
}


def train(
    sources: Sequence[Tokens],
    targets: Sequence[Tokens],
    method: str = DEFAULT_METHOD,
    *,
    rounds: Rounds = range,
) -> Aligner:
    """Learn an aligner from sentences and their translations. Nothing in it is random."""
    return Trainer(Bitext.of(sources, targets), rounds=rounds).aligner(method)


def align(
    sources: Sequence[Tokens],
    targets: Sequence[Tokens],
    method: str = DEFAULT_METHOD,
    *,
    symmetrisation: str = DEFAULT_SYMMETRISATION,
) -> list[Alignment]:
    """Train an aligner on the text and return its links. A pair with an empty side has none.

    >>> sources = [["vin", "rouge"], ["vin"], ["rouge"]]
    >>> sorted(align(sources, [["red", "wine"], ["wine"], ["red"]], "ibm1")[0])
    [(0, 1), (1, 0)]
    """
    return train(sources, targets, method).align(sources, targets, symmetrisation)
