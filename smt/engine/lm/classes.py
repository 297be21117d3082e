"""The exchange algorithm and the class model over arrays. Mirrors `smt.lm.classes`.

Words are numbered by falling frequency, and the sentence border comes last. `counts[0][c, d]` is
N(c, d) and `counts[1]` its transpose, so trying a word in every class reads whole rows. Row
`2w + side` of `neighbours` lists (neighbour, count): the words before w on side 0, after it on 1.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np

from smt.core import Tokens
from smt.engine.arrays import Array, Ragged, Vocabulary, offsets_of
from smt.engine.compiler import inner, kernel
from smt.engine.lm.estimate import train_on_ids
from smt.engine.lm.model import MARKERS, FlatLM
from smt.lm.classes import PASSES, PRECISION, check_class_count, class_names
from smt.lm.counts import check_training


def train_class_model(
    sentences: Sequence[Tokens], order: int, classes: Mapping[str, int], longest: int = 0
) -> FlatLM:
    """Estimate a Kneser-Ney model of the text's classes, which is then asked about words."""
    check_training(len(sentences), order)
    names, words = class_names(classes), Vocabulary()
    text = words.add(sentences)
    spelled = [names[word] for word in words.words]
    symbols = Vocabulary([*MARKERS, *spelled])
    in_classes = Ragged(symbols.lookup(spelled)[text.values], text.offsets)
    return train_on_ids(in_classes, symbols.words, order, longest).for_words(names)


def word_classes(sentences: Sequence[Tokens], count: int, passes: int = PASSES) -> dict[str, int]:
    """Return each word's class."""
    check_class_count(count)
    ranked = Counter(chain.from_iterable(sentences)).most_common()
    vocabulary = Vocabulary(word for word, _ in ranked)
    border = len(vocabulary)
    encoded = vocabulary.encode(sentences)
    text = np.insert(encoded.values, encoded.offsets, border).astype(np.int64)
    pairs, numbers = np.unique(text[:-1] * (border + 1) + text[1:], return_counts=True)
    first, second = np.divmod(pairs, border + 1)

    count = min(count, border)
    classes = np.append(np.arange(border) % max(count, 1), count)
    counts = np.zeros((2, count + 1, count + 1), np.int64)
    np.add.at(counts[0], (classes[first], classes[second]), numbers)
    counts[1] = counts[0].T
    sizes = counts[0].sum(axis=1)

    rows = np.concatenate([2 * second, 2 * first + 1])
    neighbours = np.column_stack([np.concatenate([first, second]), np.tile(numbers, 2)])
    neighbours = neighbours[np.argsort(rows, kind="stable")]
    offsets = offsets_of(np.bincount(rows, minlength=2 * border))
    n = np.arange(len(text), dtype=np.float64)
    n_log_n = np.rint(n * np.log(np.maximum(n, 1)) * PRECISION).astype(np.int64)
    company, gains = np.zeros((2, count + 1), np.int64), np.zeros(count, np.int64)
    for _ in range(passes):
        if not _exchange(classes, counts, sizes, neighbours, offsets, n_log_n, company, gains):
            break
    return dict(zip(vocabulary.words, classes[:-1].tolist(), strict=True))


@kernel
def _exchange(
    classes: Array,
    counts: Array,
    sizes: Array,
    neighbours: Array,
    offsets: Array,
    n_log_n: Array,
    company: Array,
    gains: Array,
) -> int:
    """Make one pass over the words, and return how many moved."""
    moved = 0
    for word in range(len(classes) - 1):
        # company[side, d]: how often class d stands on that side of the word, repeats aside.
        repeats = frequency = 0
        for side in range(2):
            for d in range(len(sizes)):
                company[side, d] = 0
            for row in range(offsets[2 * word + side], offsets[2 * word + side + 1]):
                frequency += side * neighbours[row, 1]
                if neighbours[row, 0] == word:
                    repeats = neighbours[row, 1]
                else:
                    company[side, classes[neighbours[row, 0]]] += neighbours[row, 1]
        best = classes[word]
        _add(counts, sizes, best, company, repeats, frequency, -1)
        _gains(counts, sizes, company, repeats, frequency, n_log_n, gains)
        for c in range(len(gains)):
            if gains[c] > gains[best]:
                best = c
        _add(counts, sizes, best, company, repeats, frequency, 1)
        moved += best != classes[word]
        classes[word] = best
    return moved


@inner
def _add(
    counts: Array, sizes: Array, c: int, company: Array, repeats: int, frequency: int, sign: int
) -> None:
    """Put a word into class c, or take it out."""
    sizes[c] += sign * frequency
    for side in range(2):
        counts[side, c, c] += sign * repeats
        for d in range(len(sizes)):
            if company[side, d]:
                counts[side, d, c] += sign * company[side, d]
                counts[1 - side, c, d] += sign * company[side, d]


@inner
def _gains(
    counts: Array,
    sizes: Array,
    company: Array,
    repeats: int,
    frequency: int,
    n_log_n: Array,
    gains: Array,
) -> None:
    """Mirrors `gain`, for every class at once."""
    for c in range(len(gains)):
        # The loops below add to N(c, c) once from each side. It really gets both, and the repeats.
        own, before, after = counts[0, c, c], company[0, c], company[1, c]
        together = n_log_n[own + before + after + repeats] + n_log_n[own]
        gains[c] = together - n_log_n[own + before] - n_log_n[own + after]
        gains[c] -= 2 * (n_log_n[sizes[c] + frequency] - n_log_n[sizes[c]])
    for side in range(2):
        for d in range(len(sizes)):
            more = company[side, d]
            if more:
                for c in range(len(gains)):
                    known = counts[side, d, c]
                    gains[c] += n_log_n[np.uint64(known + more)] - n_log_n[np.uint64(known)]
