"""Sheet 6: the second pass. More features for finished translations, and a new order.

`extend` adds features to an n-best list and `rerank` sorts it under new weights, which sheet 5
tunes. The features themselves are in the module `features`.
"""

from smt.rerank.features import language_model
from smt.rerank.reranking import Feature, extend, rerank

__all__ = ["Feature", "extend", "language_model", "rerank"]
