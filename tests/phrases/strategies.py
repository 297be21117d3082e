"""Small random corpora, tables and language models, and the exhaustive search to compare with."""

import random
from itertools import product

from hypothesis import strategies as st

from smt.core import BOS, AlignedPair
from smt.phrases import Option, table_of


@st.composite
def aligned_pairs(draw, longest=6, source_words="abc", target_words="xyz"):
    source = draw(st.lists(st.sampled_from(source_words), max_size=longest))
    target = draw(st.lists(st.sampled_from(target_words), max_size=longest))
    cells = list(product(range(len(source)), range(len(target))))
    links = draw(st.sets(st.sampled_from(cells), max_size=longest)) if cells else ()
    return AlignedPair(source, target, links)


corpora = st.lists(aligned_pairs(), max_size=8)
seeds = st.integers(0, 10**6)


class RandomBigrams:
    """Arbitrary scores for pairs of words: enough to make context matter."""

    def __init__(self, seed):
        self.seed = seed

    def start(self):
        return BOS

    def no_context(self):
        return ""

    def advance(self, state, word):
        return -3 * random.Random(f"{self.seed} {state} {word}").random(), word


def random_entries(seed, kinds=0, options=2):
    """Source phrases over a, b and c, of which some are missing, with random scores."""
    rng = random.Random(seed)
    sources = [phrase for n in (1, 2, 3) for phrase in product("abc", repeat=n)]
    targets = [phrase for n in (1, 2) for phrase in product("xya", repeat=n)]
    for source in sources:
        if rng.random() < 0.9 / len(source):
            for target in rng.sample(targets, rng.randint(1, options)):
                features = {"p": -3 * rng.random(), "word_penalty": -len(target)}
                orientations = tuple(-2 * rng.random() for _ in range(2 * kinds))
                links = ((rng.randrange(len(source)), rng.randrange(len(target))),)
                yield source, Option(target, features, links, orientations)


def random_table(seed, kinds=0):
    return table_of(random_entries(seed, kinds))


def random_weights(seed, names):
    rng = random.Random(f"weights {seed}")
    return {name: rng.uniform(-0.3, 1) for name in names}
