"""The phrase decoder with reordering: the target grows left to right, the source in any order.

It is the same beam search as in sheets 2 and 4, with more in the state, a price on jumps, and an
estimate of the score to come (Koehn 2004). It takes any number of language models.
"""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from smt.core import (
    EOS,
    LanguageModel,
    Span,
    Tokens,
    Weights,
    as_sentence,
    score_words,
    weighted_score,
)
from smt.phrases.reordering.blocks import Blocks, block_orientations, shift_reduce
from smt.phrases.reordering.coverage import (
    Coverage,
    cover,
    first_gap,
    gaps,
    may_translate,
    orientations,
)
from smt.phrases.reordering.future import future_scores
from smt.phrases.reordering.orientations import orientation_features
from smt.phrases.table import Option, PhraseTable, estimate, options_from
from smt.search import Beam, SearchGraph, Step, beam_search
from smt.search.beam import SearchSpace


@dataclass(frozen=True)
class Reordering:
    """How phrases may move."""

    limit: int = 6  # the longest jump, in source words; 0 is monotone
    model: str | None = None  # the model that the table's orientations were learned with
    approximate: bool = False  # guess the hierarchical model's blocks from the coverage

    @property
    def keeps_blocks(self) -> bool:
        return self.model == "hierarchical" and not self.approximate


class State(NamedTuple):
    """All that the future of a hypothesis depends on."""

    coverage: Coverage
    last: Span  # the source phrase translated last
    next_orientations: tuple[float, ...]  # what that phrase expects of the next
    histories: tuple[Hashable, ...]  # the state of each language model
    blocks: Blocks = ()  # of the hierarchical model


def reordering_space(
    source: Tokens,
    table: PhraseTable,
    lms: Mapping[str, LanguageModel],
    weights: Weights,
    reordering: Reordering,
) -> SearchSpace:
    """Describe the translations of a sentence, in any allowed order, to the beam search."""
    source = as_sentence(source)
    options: dict[Span, list[Option]] = {}
    for position in range(len(source)):
        for span, option in options_from(source, position, table):
            options.setdefault(span, []).append(option)
    best = {span: max(estimate(o, lms, weights) for o in options[span]) for span in options}
    future = future_scores(best, len(source))
    names = orientation_features(reordering.model)
    kinds = len(names) // 2

    def take(state: State, span: Span, option: Option) -> tuple[Step, State]:
        features = {**option.features, "distortion": -float(abs(span[0] - state.last[1]))}
        if reordering.model:
            place = state.coverage, state.last, span
            if reordering.keeps_blocks:
                previous, following = block_orientations(state.blocks, *place)
            else:
                previous, following = orientations(reordering.model, *place)
            if option.orientations:  # a copied word has none
                features[names[previous]] = option.orientations[previous]
            if state.next_orientations:
                features[names[kinds + following]] = state.next_orientations[following]
        histories = []
        for (name, lm), history in zip(lms.items(), state.histories, strict=True):
            features[name], history = score_words(lm, history, option.target)
            histories.append(history)
        step = Step(option.target, weighted_score(features, weights), features, span, option.links)
        # Without a reordering model only the phrase's end matters, and more states recombine.
        last = span if kinds else (span[1], span[1])
        expected = option.orientations[kinds:] if kinds else ()
        blocks = shift_reduce(state.blocks, span) if reordering.keeps_blocks else ()
        return step, State(cover(state.coverage, span), last, expected, tuple(histories), blocks)

    def expand(state: State) -> Iterator[tuple[Step, State]]:
        for span in options:
            if may_translate(state.coverage, state.last, span, reordering.limit):
                yield from (take(state, span, option) for option in options[span])

    def finish(state: State) -> Step:
        ends = zip(lms.items(), state.histories, strict=True)
        features = {name: lm.advance(history, EOS)[0] for (name, lm), history in ends}
        return Step((), weighted_score(features, weights), features)

    def score_to_come(state: State) -> float:
        # The jump back to the first gap is certain, so charge it now (Moore and Quirk 2007).
        jump_back = max(0, state.last[1] - first_gap(state.coverage))
        words_left = sum(future[gap] for gap in gaps(state.coverage))
        return words_left - weights.get("distortion", 0.0) * jump_back

    start = State((False,) * len(source), (0, 0), (), tuple(lm.start() for lm in lms.values()))
    return SearchSpace(len(source), start, expand, finish, score_to_come)


def decode_reordering(
    source: Tokens,
    table: PhraseTable,
    lms: Mapping[str, LanguageModel],
    weights: Weights,
    reordering: Reordering = Reordering(),
    beam: Beam = Beam(),
) -> SearchGraph:
    """Return the search graph of a sentence. `lms` gives each language model its feature's name.

    >>> from smt.phrases.table import table_of
    >>> from smt.search import n_best
    >>> graph = decode_reordering(["a", "b"], table_of([]), {}, {"distortion": 1.0})
    >>> [(candidate.words, candidate.score) for candidate in n_best(graph, 5)]
    [(('a', 'b'), 0.0), (('b', 'a'), -3.0)]
    """
    return beam_search(reordering_space(source, table, lms, weights, reordering), beam)
