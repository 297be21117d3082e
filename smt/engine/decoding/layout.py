"""The arrays that the decoder's kernels share.

Coverage is two integers: `gap`, the first untranslated position, and `window`, whose bit b says
that position gap + b is translated. The distortion limit keeps every translated word after the gap
inside the window, so a sentence may have any length.
"""

from typing import NamedTuple

import numpy as np

from smt.engine.arrays import Array

WINDOW = 62  # the longest jump, and the longest source phrase


def record(**fields: type) -> np.dtype:
    return np.dtype(list(fields.items()), align=True)


# A target word of an option, for one language model: the word's id there and, when the option is
# scored with no context, the state after the word and the score of the words that follow it.
LM_WORD = record(id=np.int32, state=np.int32, rest=np.float64)

# An option under the current weights. `score` leaves out what depends on context; `estimate`
# guesses it. Options with equal `expects` have the same orientations towards the next phrase.
OPTION = record(
    score=np.float64,
    estimate=np.float64,
    row=np.int32,
    first_word=np.int32,
    last_word=np.int32,
    orientations=np.int32,
    expects=np.int32,
    words_covered=np.int32,
)

# A hypothesis: the twin of `Hypothesis` and its `State`. `future` is the future score of the
# untranslated words. Its arrivals are arcs[first_arc:last_arc]. Of its `Blocks`, it holds the top
# one and a hash of all; the rest are those of the node `below`, where node 0 has none.
NODE = record(
    score=np.float64,
    future=np.float64,
    window=np.int64,
    blocks=np.int64,
    block_start=np.int32,
    block_end=np.int32,
    below=np.int32,
    gap=np.int32,
    start=np.int32,
    end=np.int32,
    orientations=np.int32,
    first_arc=np.int32,
    last_arc=np.int32,
)

# The twin of `Arc`; `option` is -1 for the step that ends the sentence.
ARC = record(
    score=np.float64,
    tail=np.int32,
    head=np.int32,
    option=np.int32,
    previous=np.int8,
    following=np.int8,
)

# A hypothesis and a source span that may come next. `option` runs through the span's options.
# `score` is the step's score without the option; `promise` adds the hypothesis and the future.
MOVE = record(
    score=np.float64,
    promise=np.float64,
    future=np.float64,
    node=np.int32,
    start=np.int32,
    end=np.int32,
    option=np.int32,
    last_option=np.int32,
    previous=np.int8,
    following=np.int8,
)

HEAP_ENTRY = record(key=np.float64, value=np.int64)


class Scorer(NamedTuple):
    """The log-linear model, for the options of some sentences under one set of weights."""

    options: Array  # OPTION; phrase p has options[first_option[p]:first_option[p + 1]], best first
    first_option: Array
    lms: tuple[Array, ...]  # padded to a fixed length, so that one compiled version serves all
    lm_words: Array  # LM_WORD [model, word]
    lm_starts: Array
    lm_weights: Array
    orientations: Array  # [distribution, 2 · kinds] weighted log probabilities; the last is zeros
    kinds: int  # of orientation: 0 with no model, 3 for "word", 4 for "hierarchical"
    keeps_blocks: bool
    distortion_weight: float
    limit: int


class Graph(NamedTuple):
    """The twin of `SearchGraph`. Arcs are ordered by head, and the last node is the goal."""

    nodes: Array  # NODE
    histories: Array  # int32 [node, model]: language model states
    arcs: Array  # ARC
