"""An alignment model as a judge of translations, for the second pass."""

from collections.abc import Sequence

import numpy as np

from smt.align.bitext import Bitext
from smt.align.em import Model, e_step
from smt.core import Tokens


def score_pairs(model: Model, sources: Sequence[Tokens], targets: Sequence[Tokens]) -> list[float]:
    """Return log p(source | target) for each pair, or its competitive-linking score.

    IBM 1, IBM 2 and the HMM sum over all alignments, IBM 3 over the best one that it finds and
    its neighbours. The score is finite even for unknown words and empty sentences.
    """
    known = model.table.pairs
    bitext = Bitext.of(sources, targets, known.source_words, known.target_words, keep_empty=True)
    scores = np.empty(len(sources))
    for batch in bitext.batches:
        scores[batch.lines] = e_step(model, batch)[1].log_likelihoods
    return scores.tolist()
