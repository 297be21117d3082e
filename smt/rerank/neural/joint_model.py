"""The joint model of words: number them, list the events, and ask the network."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np
from numpy.random import Generator

from smt.core import AlignedPair, NBestList, Sentence, SmtError, Tokens
from smt.rerank.neural import training
from smt.rerank.neural.events import RARE, View, events
from smt.rerank.neural.network import Array, Grouping, Network, grouped, log_probabilities
from smt.rerank.neural.training import Plan

MOST_WORDS = 20_000  # a side; both sides' numbers then fit into 16 bits


@dataclass(frozen=True)
class Numbering:
    """A view, and each word's number. The produced side comes first, since only it has outputs."""

    view: View
    source: Mapping[str, int]
    target: Mapping[str, int]


@dataclass(frozen=True)
class JointModel:
    numbering: Numbering
    network: Network


def joint_model(model: JointModel, source: Sentence, nbest: NBestList) -> list[float]:
    """log p(e, a | f), or log p(f, a | e) in an inverse view. The candidates need their links."""
    pairs = [AlignedPair(source, c.words, frozenset(c.links)) for c in nbest]
    rows = (events_of(model.numbering, [pair]) for pair in pairs)
    return [float(log_probabilities(model.network, own).sum(dtype=float)) for own in rows]


def events_of(numbering: Numbering, pairs: Sequence[AlignedPair]) -> Array:
    """Return the events of all pairs, one a row."""
    found = []
    for pair in pairs:
        source = [numbering.source.get(word, RARE) for word in pair.source]
        target = [numbering.target.get(word, RARE) for word in pair.target]
        found.append(np.array(events(source, target, pair.links, numbering.view), np.int32))
    return np.concatenate(found)


def train_joint_model(corpus: Sequence[AlignedPair], view: View, seed: int = 0) -> JointModel:
    return train_joint_models(corpus, view.inverse, seed)[view.backward]


def train_joint_models(
    corpus: Sequence[AlignedPair], inverse: bool, seed: int = 0, plan: Plan = Plan()
) -> list[JointModel]:
    """Train the two models that produce one side: from the left, and from the right."""
    rng = np.random.default_rng([seed, inverse])
    pairs = within_budget(corpus, View(inverse), rng, plan.budget)
    sides = [pair.source for pair in pairs], [pair.target for pair in pairs]
    return learn(*sides, partial(events_of, pairs=pairs), inverse, plan, rng)


def learn(
    sources: Sequence[Tokens],
    targets: Sequence[Tokens],
    listing: Callable[[Numbering], Array],
    inverse: bool,
    plan: Plan,
    rng: Generator,
    group: Grouping = grouped,
) -> list[JointModel]:
    """Number the words of some pairs, and learn from the events that `listing` finds in them."""
    if not sources:
        raise SmtError("A joint model cannot learn from an empty corpus. Give it sentence pairs.")
    produced = number_words(sources if inverse else targets, RARE + 1)
    outputs = RARE + 1 + len(produced)
    given = number_words(targets if inverse else sources, outputs)
    numbers = (produced, given) if inverse else (given, produced)
    numberings = [Numbering(View(inverse, backward), *numbers) for backward in (False, True)]
    tasks = [listing(numbering).astype(np.uint16, copy=False) for numbering in numberings]
    networks = training.train(tasks, outputs + len(given), outputs, plan, rng, group)
    return list(map(JointModel, numberings, networks))


def within_budget(
    corpus: Sequence[AlignedPair], view: View, rng: Generator, budget: int | None = None
) -> list[AlignedPair]:
    """Return pairs in random order, until they hold as many events as training will look at."""
    pairs, total = [], 0
    for n in rng.permutation(len(corpus)):
        pairs.append(pair := corpus[n])
        total += len(pair.source if view.inverse else pair.target) + 1
        if total >= (budget or training.BUDGET):
            break
    return pairs


def number_words(sentences: Sequence[Tokens], first: int) -> dict[str, int]:
    """Number the commonest words. Those seen once are left to teach the network about `RARE`.

    >>> number_words([["a", "wine"], ["wine", "list"]], first=30)
    {'wine': 30}
    """
    ranked = Counter(chain.from_iterable(sentences)).most_common(MOST_WORDS)
    return {word: n for n, (word, count) in enumerate(ranked, first) if count > 1}
