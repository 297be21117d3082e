"""The joint model over flat lists, and in files. Mirrors `smt.rerank.neural.joint_model`."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from smt.core import AlignedPair, Sentence
from smt.core.parsing import parsing
from smt.engine.arrays import Array, Ragged, Vocabulary, ragged_links
from smt.engine.lists import FlatLists
from smt.rerank.neural.events import RARE, View
from smt.rerank.neural.joint_model import JointModel, Numbering
from smt.rerank.neural.network import Network, log_probabilities

PIECE = 1024  # events that go through the network together; they fit the processor's cache


def joint_model(model: JointModel, sources: Sequence[Sentence], lists: FlatLists) -> Array:
    """Candidates differ in few places, so most events recur, and each is scored only once.

    Lists are scored one by one: the last bits of a matrix product depend on its shape, and a
    sentence's translation must not depend on its neighbours.
    """
    from smt.engine.rerank.events import distinct_rows, events

    numbering = model.numbering
    numbered = numbers_of(numbering.source).encode(sources, RARE)
    target_numbers = numbers_of(numbering.target).lookup(lists.vocabulary, RARE)
    targets = Ragged(target_numbers[lists.words.values], lists.words.offsets)
    scores = np.empty(targets.size)
    for s in range(len(sources)):
        rows = slice(lists.offsets[s], lists.offsets[s + 1])
        source = numbered.take(np.full(rows.stop - rows.start, s))
        found = events(source, part(targets, rows), part(lists.links, rows), numbering.view)
        distinct, numbers = distinct_rows(found.values)
        pieces = np.array_split(distinct, 1 + len(distinct) // PIECE)
        values = np.concatenate([log_probabilities(model.network, piece) for piece in pieces])
        scores[rows] = np.add.reduceat(values[numbers], found.offsets[:-1], dtype=float)
    return scores


def events_of(numbering: Numbering, pairs: Sequence[AlignedPair]) -> Array:
    from smt.engine.rerank.events import events

    sources = numbers_of(numbering.source).encode([pair.source for pair in pairs], RARE)
    targets = numbers_of(numbering.target).encode([pair.target for pair in pairs], RARE)
    links = ragged_links(pair.links for pair in pairs)
    return events(sources, targets, links, numbering.view).values


def part(ragged: Ragged, rows: slice) -> Ragged:
    """Return consecutive rows, without copying them."""
    offsets = ragged.offsets[rows.start : rows.stop + 1]
    return Ragged(ragged.values[offsets[0] : offsets[-1]], offsets - offsets[0])


def numbers_of(numbers: Mapping[str, int]) -> Vocabulary:
    vocabulary = Vocabulary()
    vocabulary.ids.update(numbers)
    return vocabulary


def save(model: JointModel, folder: Path) -> None:
    np.savez(folder / "network.npz", **model.network._asdict())
    (folder / "words.json").write_text(json.dumps(vars(model.numbering)), "utf-8")


def load(folder: Path) -> JointModel:
    words = json.loads((folder / "words.json").read_text("utf-8"))
    with parsing(), np.load(folder / "network.npz") as arrays:
        network = Network(**arrays)
    return JointModel(Numbering(View(*words["view"]), words["source"], words["target"]), network)
