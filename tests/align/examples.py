"""Small corpora, fixed and random, and the brute force that the aligners are held against."""

from itertools import product

import numpy as np
from hypothesis import strategies as st

from smt.align.bitext import Bitext
from smt.align.training import Trainer

PAIRS = [
    ("la maison bleue", "the blue house"),
    ("la maison", "the house"),
    ("la fleur bleue", "the blue flower"),
    ("une fleur", "a flower"),
    ("une maison rouge", "a red house"),
    ("la fleur rouge", "the red flower"),
    ("une porte", "a door"),
    ("la porte rouge", "the red door"),
    ("la maison est bleue", "the house is blue"),
    ("une porte est rouge", "a door is red"),
]
SOURCES, TARGETS = ([tuple(pair[side].split()) for pair in PAIRS] for side in (0, 1))


def sentences(words, shortest=1, longest=6):
    return st.lists(st.sampled_from(words), min_size=shortest, max_size=longest).map(tuple)


# A list of sources and a list of targets, in which words repeat and some share a stem.
corpora = st.lists(
    st.tuples(sentences(["a", "b", "c", "chante", "chantent"]), sentences("wxyz")),
    min_size=1,
    max_size=6,
).map(lambda pairs: tuple(map(list, zip(*pairs, strict=True))))
randoms = st.integers(0, 10**6).map(np.random.default_rng)


def trainer(sources=SOURCES, targets=TARGETS):
    return Trainer(Bitext.of(sources, targets))


def all_alignments(source_length, target_length):
    return list(product(range(target_length + 1), repeat=source_length))


def marginals(weights, target_length):
    """From a weight for each alignment, return p(a_j = i)."""
    posteriors = np.zeros((len(next(iter(weights))), target_length + 1))
    for a, weight in weights.items():
        posteriors[range(len(a)), a] += weight
    return posteriors / sum(weights.values())


def hansards(data):
    lines = (data / "hansards/enfr.src-tgt").read_text("utf-8").lower().splitlines()
    return [[tuple(line.split("|||")[side].split()) for line in lines] for side in (0, 1)]
