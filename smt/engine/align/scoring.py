"""The twin of `smt.align.scoring.score_pairs`, for every candidate of some n-best lists."""

from collections.abc import Sequence

import numpy as np

from smt.align.bitext import UNKNOWN, Batch, lines_by_shape
from smt.align.em import Model
from smt.core import Tokens
from smt.engine.align.aligner import e_step
from smt.engine.arrays import Array, ragged
from smt.engine.lists import FlatLists


def score_lists(model: Model, sources: Sequence[Tokens], lists: FlatLists) -> Array:
    """Return the score of each row's source, given that row's words."""
    known, targets = model.table.pairs, lists.words
    source = ragged([[known.source_words.get(f, UNKNOWN) for f in words] for words in sources])
    numbers = np.array([known.target_words.get(e, UNKNOWN) for e in lists.vocabulary], np.int32)
    owners = np.repeat(np.arange(len(sources)), np.diff(lists.offsets))
    scores = np.empty(targets.size)
    for rows, (m, n) in lines_by_shape(source.lengths()[owners], targets.lengths()):
        f = source.values[source.offsets[owners[rows], None] + np.arange(m)]
        e = numbers[targets.values[targets.offsets[rows, None] + np.arange(n)]]
        scores[rows] = e_step(model, Batch(rows, f, e))[1].log_likelihoods
    return scores
