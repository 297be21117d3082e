"""Sheet 2: beam search and A*. The hand-out is sheet2.md; check with `smt exercise check 2`."""
# ruff: noqa: F401

import heapq
import math
from collections.abc import Iterable, Iterator

from smt.core import (
    NULL,
    AlignedPair,
    Candidate,
    Features,
    LanguageModel,
    Sentence,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.lexicon import WordTable
from smt.search.beam import Beam, Hypothesis, SearchSpace, Stack
from smt.search.graph import Arc, SearchGraph, Step, candidate_of
from smt.search.word_decoder import last_step


def word_options(word: str, table: WordTable) -> Iterator[tuple[Sentence, Features]]:
    """Yield what a source word may become, with the features."""
    raise NotImplementedError


def word_space(
    source: Tokens, table: WordTable, lm: LanguageModel, weights: Weights
) -> SearchSpace:
    """Describe the word-by-word translations of a sentence to the beam search."""
    raise NotImplementedError


def prune_stack(hypotheses: Iterable[Hypothesis], beam: Beam) -> Stack:
    """Divide a stack by score plus estimate, with histogram and threshold pruning."""
    raise NotImplementedError


def fill_stacks(space: SearchSpace, beam: Beam) -> Iterator[Stack]:
    """Yield stacks 0 to `space.length`, each once it is complete."""
    raise NotImplementedError


def rest_costs(graph: SearchGraph) -> list[float]:
    """Return the best score from each node to the goal; -inf where there is no way."""
    raise NotImplementedError


def n_best(graph: SearchGraph, n: int, distinct: bool = True) -> list[Candidate]:
    """Return the n best distinct outputs or, without `distinct`, the n best derivations."""
    raise NotImplementedError


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
