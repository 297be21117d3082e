"""Pools from flat n-best lists, with no Python object per candidate."""

from collections.abc import Sequence

from smt.core import Tokens
from smt.engine.lists import FlatLists
from smt.engine.metrics import list_statistics
from smt.metrics import BLEU, Metric
from smt.tuning import Pool


def pool_of(
    lists: FlatLists, references: Sequence[Sequence[Tokens]], metric: Metric = BLEU
) -> Pool:
    """Mirrors `Pool.of`."""
    arrays = (lists.features, list_statistics(lists, references, metric), lists.offsets)
    return Pool(lists.names, *arrays, metric, lists.sparse_names, lists.sparse)
