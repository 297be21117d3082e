"""The joint model over flat lists, and in files. Mirrors `smt.rerank.neural.joint_model`."""

import json
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from smt.core import AlignedPair, Sentence
from smt.core.parsing import parsing
from smt.engine.arrays import Array, Ragged, Vocabulary
from smt.engine.lists import FlatLists
from smt.engine.phrases.corpus import FlatCorpus
from smt.rerank.neural.events import RARE, View
from smt.rerank.neural.joint_model import JointModel, Numbering, learn
from smt.rerank.neural.network import Network, log_probabilities
from smt.rerank.neural.training import STORED, Plan

PIECE = 1024  # events that go through the network together; they fit the processor's cache


def joint_model(model: JointModel, sources: Sequence[Sentence], lists: FlatLists) -> Array:
    """Candidates differ in few places, so most events recur, and each is scored only once.

    Lists are scored one by one: the last bits of a matrix product depend on its shape, and a
    sentence's translation must not depend on its neighbours.
    """
    from smt.engine.rerank.events import distinct_rows, events
    from smt.engine.rerank.grouping import grouped

    numbering = model.numbering
    numbered = numbers_of(numbering.source).encode(sources, RARE)
    targets = renumbered(lists.words, lists.vocabulary, numbering.target)
    scores = np.empty(targets.size)
    for s in range(len(sources)):
        rows = slice(lists.offsets[s], lists.offsets[s + 1])
        source = numbered.take(np.full(rows.stop - rows.start, s))
        found = events(source, part(targets, rows), part(lists.links, rows), numbering.view)
        distinct, numbers = distinct_rows(found.values)
        pieces = np.array_split(distinct, 1 + len(distinct) // PIECE)
        values = np.concatenate([log_probabilities(model.network, p, grouped) for p in pieces])
        scores[rows] = np.add.reduceat(values[numbers], found.offsets[:-1], dtype=float)
    return scores


def train_joint_models(
    corpus: FlatCorpus, inverse: bool, seed: int, plan: Plan
) -> list[JointModel]:
    from smt.engine.rerank.grouping import grouped

    rng = np.random.default_rng([seed, inverse])
    rows = rng.permutation(corpus.links.size)  # `within_budget`
    totals = np.cumsum((corpus.source if inverse else corpus.target).lengths()[rows] + 1)
    corpus = corpus.take(rows[: np.searchsorted(totals, plan.budget) + 1])
    return learn(*corpus.sentences(), partial(corpus_events, corpus), inverse, plan, rng, grouped)


def events_of(numbering: Numbering, pairs: Sequence[AlignedPair]) -> Array:
    return corpus_events(FlatCorpus.of(pairs), numbering)


def corpus_events(corpus: FlatCorpus, numbering: Numbering) -> Array:
    from smt.engine.rerank.events import events

    sources = renumbered(corpus.source, corpus.source_words, numbering.source)
    targets = renumbered(corpus.target, corpus.target_words, numbering.target)
    return events(sources, targets, corpus.links, numbering.view).values


def renumbered(text: Ragged, words: Sequence[str], numbers: Mapping[str, int]) -> Ragged:
    return Ragged(numbers_of(numbers).lookup(words, RARE)[text.values], text.offsets)


def part(ragged: Ragged, rows: slice) -> Ragged:
    """Return consecutive rows, without copying them."""
    offsets = ragged.offsets[rows.start : rows.stop + 1]
    return Ragged(ragged.values[offsets[0] : offsets[-1]], offsets - offsets[0])


def numbers_of(numbers: Mapping[str, int]) -> Vocabulary:
    vocabulary = Vocabulary()
    vocabulary.ids.update(numbers)
    return vocabulary


def save(model: JointModel, folder: Path) -> None:
    arrays = {name: array.astype(STORED) for name, array in model.network._asdict().items()}
    np.savez(folder / "network.npz", **arrays)
    (folder / "words.json").write_text(json.dumps(vars(model.numbering)), "utf-8")


def load(folder: Path) -> JointModel:
    words = json.loads((folder / "words.json").read_text("utf-8"))
    with parsing(), np.load(folder / "network.npz") as arrays:
        network = Network(**{name: array.astype(np.float32) for name, array in arrays.items()})
    return JointModel(Numbering(View(*words["view"]), words["source"], words["target"]), network)
