"""Two interchangeable engines: the sheets' readable code, and its compiled twins.

Both read and write the same flat tables, so either can use a model that the other trained.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from smt.core import Sentence, SmtError, Weights
from smt.core.parallel import INLINE
from smt.engine.arrays import Ragged
from smt.engine.lists import FlatLists
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.lexicon import WordTable
from smt.model.executors import open_executor
from smt.model.first_pass import System
from smt.model.sentences import AlignedText
from smt.phrases import TableSettings
from smt.search import Beam, SearchGraph

if TYPE_CHECKING:
    from smt.engine.rerank.second_pass import SecondPass
    from smt.metrics import Metric
    from smt.tuning import Method, Pool

Sentences = Sequence[Sentence]


@dataclass(frozen=True)
class Workers:
    """Where an engine sends its parallel work."""

    jobs: int = 1
    threads: Executor = INLINE
    processes: Executor | None = None  # here or on a cluster: they take only what can be pickled


class Decode(Protocol):
    def __call__(self, weights: Weights, n: int, indices: Sequence[int] | None = None) -> FlatLists:
        """Return the n best distinct translations of these sentences, or of all."""


class Engine(Protocol):
    """All that the pipeline asks of an engine."""

    name: str
    workers: Workers

    def align(self, sources: Sentences, targets: Sentences, method: str) -> Ragged: ...

    def table(self, corpus: AlignedText, settings: TableSettings) -> FlatTable: ...

    def word_table(self, corpus: AlignedText) -> WordTable: ...

    def language_model(
        self, sentences: Sentences, order: int, classes: int = 0, longest: int = 0
    ) -> FlatLM: ...

    def decoder(self, system: System, sentences: Sentences, beam: Beam) -> Decode: ...

    def graph(
        self, system: System, source: Sentence, weights: Weights, beam: Beam
    ) -> SearchGraph: ...

    def pool(
        self, lists: FlatLists, references: Sequence[Sentences], metric: "Metric"
    ) -> "Pool": ...

    def method(self, text: str) -> "Method": ...

    def extend(self, models: "SecondPass", sources: Sentences, lists: FlatLists) -> FlatLists: ...


def engine_named(name: str, workers: Workers | None = None) -> Engine:
    from smt.model.engines.fast import Fast
    from smt.model.engines.reference import Reference

    if name not in (Fast.name, Reference.name):
        raise SmtError(f"There is no engine {name!r}. Choose fast or reference.")
    return (Fast if name == Fast.name else Reference)(workers or Workers())


@contextmanager
def open_engine(name: str, jobs: int, scheduler: str | None = None) -> Iterator[Engine]:
    """Start an engine's workers, and end them after the block."""
    with open_executor("fast", jobs) as threads, open_executor(name, jobs, scheduler) as other:
        apart = scheduler or (name == "reference" and jobs > 1)
        yield engine_named(name, Workers(jobs, threads, other if apart else None))
