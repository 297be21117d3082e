"""Pools from flat n-best lists, with no Python object per candidate."""

from collections.abc import Sequence

import numpy as np

from smt.core import Tokens
from smt.engine.arrays import spell
from smt.engine.lists import FlatLists
from smt.engine.metrics import bleu_statistics
from smt.metrics import BLEU, Metric
from smt.tuning import Pool


def pool_of(
    lists: FlatLists, references: Sequence[Sequence[Tokens]], metric: Metric = BLEU
) -> Pool:
    """Mirrors `Pool.of`. Only BLEU's statistics are compiled."""
    if metric == BLEU:
        statistics = bleu_statistics(lists, references)
    else:
        owners = np.repeat(np.arange(len(references)), np.diff(lists.offsets))
        hypotheses = spell(lists.words, lists.vocabulary)
        statistics = metric.corpus_statistics(hypotheses, [references[s] for s in owners])
    arrays = (lists.features, np.asarray(statistics, float), lists.offsets)
    return Pool(lists.names, *arrays, metric, lists.sparse_names, lists.sparse)
