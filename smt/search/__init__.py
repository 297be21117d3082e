"""Sheet 2: beam search that keeps a search graph, and A* for the n best paths through it."""

from smt.search.astar import best_paths, n_best, rest_costs
from smt.search.beam import Beam, beam_search
from smt.search.graph import Arc, SearchGraph, Step
from smt.search.unigram import Unigram
from smt.search.word_decoder import decode_words
from smt.search.word_graph import oracle_errors, prune_graph

__all__ = [
    "Arc",
    "Beam",
    "SearchGraph",
    "Step",
    "Unigram",
    "beam_search",
    "best_paths",
    "decode_words",
    "n_best",
    "oracle_errors",
    "prune_graph",
    "rest_costs",
]
