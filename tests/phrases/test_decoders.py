from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import Candidate, add_features, score_sentence, weighted_score
from smt.phrases import (
    Option,
    Reordering,
    best_options,
    decode_monotone,
    decode_reordering,
    table_of,
)
from smt.phrases.decoder import monotone_space
from smt.phrases.refinements.forced import force, verdict
from smt.phrases.reordering.coverage import orientations
from smt.phrases.reordering.orientations import (
    JUMP_LEFT,
    JUMP_RIGHT,
    MONOTONE,
    SWAP,
    orientation_features,
)
from smt.phrases.table import COPY_FEATURES, entries
from smt.search import Beam, Unigram, n_best
from tests.phrases.strategies import RandomBigrams, random_table, random_weights, seeds

WIDE = Beam(10**6)
TURNS = orientation_features("word")
NAMES = ["p", "word_penalty", "unknown", "lm", "distortion", *TURNS]
sentences = st.lists(st.sampled_from("abcq"), max_size=4).map(tuple)


def segmentations(start, end):
    if start == end:
        yield []
    for cut in range(start + 1, end + 1):
        yield from ([(start, cut), *rest] for rest in segmentations(cut, end))


def is_allowed(spans, limit):
    done, position = set(), 0
    for start, end in spans:
        gap = min(set(range(len(done) + 1)) - done)
        if abs(start - position) > limit or (start != gap and end - gap > limit):
            return False
        done, position = done | set(range(start, end)), end
    return True


def exhaustive(source, table, lm, weights, limit):
    """The best score of each output, over every segmentation, order and choice of options."""

    def options(span):
        phrase = source[slice(*span)]
        found = [option for other, option in entries(table) if other == phrase]
        return found or ([Option(phrase, COPY_FEATURES)] if len(phrase) == 1 else [])

    scored = []
    for cuts in segmentations(0, len(source)):
        for spans in (order for order in permutations(cuts) if is_allowed(order, limit)):
            for chosen in product(*map(options, spans)):
                words = tuple(word for option in chosen for word in option.target)
                parts = [{"lm": score_sentence(lm, words)}]
                last, expected = (0, 0), ()
                for span, option in zip(spans, chosen, strict=True):
                    kind = 0 if span[0] == last[1] else 1 if span[1] == last[0] else 2
                    parts += [option.features, {"distortion": -abs(span[0] - last[1])}]
                    parts += [
                        {TURNS[kind]: option.orientations[kind]} if option.orientations else {}
                    ]
                    parts += [{TURNS[3 + kind]: expected[3 + kind]} if expected else {}]
                    last, expected = span, option.orientations
                scored.append((weighted_score(add_features(parts), weights), words))
    return {words: score for score, words in sorted(scored)}


@given(seeds, sentences)
def test_the_monotone_decoder_equals_exhaustive_search(seed, source):
    table, lm, weights = random_table(seed), RandomBigrams(seed), random_weights(seed, NAMES)
    found = n_best(decode_monotone(source, table, lm, weights, WIDE), 10**6)
    expected = exhaustive(source, table, lm, weights, 0)
    assert {c.words: c.score for c in found} == pytest.approx(expected)


@given(seeds, sentences, st.integers(0, 4))
def test_the_reordering_decoder_equals_exhaustive_search(seed, source, limit):
    table, lm, weights = random_table(seed, 3), RandomBigrams(seed), random_weights(seed, NAMES)
    graph = decode_reordering(source, table, {"lm": lm}, weights, Reordering(limit, "word"), WIDE)
    expected = exhaustive(source, table, lm, weights, limit)
    assert {c.words: c.score for c in n_best(graph, 10**6)} == pytest.approx(expected)


@pytest.mark.parametrize("limit", [1, 2, 3, 6])
def test_a_beam_of_one_meets_no_dead_end_in_a_long_sentence(limit):
    source = [str(n) for n in range(70)]
    graph = decode_reordering(
        source, table_of([]), {}, {"distortion": -1}, Reordering(limit), Beam(1)
    )
    assert sorted(n_best(graph, 1)[0].words) == sorted(source)


def test_the_future_cost_keeps_the_easy_word_from_going_first():
    table = table_of(
        [(("hard",), Option(("H",), {"p": -9})), (("easy",), Option(("E",), {"p": 0}))]
    )
    weights = {"p": 1.0, "distortion": 0.1}
    graph = decode_reordering(["hard", "easy"], table, {}, weights, Reordering(6), Beam(1))
    assert n_best(graph, 1)[0].words == ("H", "E")


def test_hierarchical_orientations_look_at_runs_of_words():
    coverage = (False, True, True, False, False)  # translated 1, then 2
    assert orientations("hierarchical", coverage, (2, 3), (0, 1)) == (SWAP, JUMP_LEFT)
    assert orientations("hierarchical", coverage, (2, 3), (4, 5)) == (JUMP_RIGHT, MONOTONE)


def test_a_word_known_only_inside_a_longer_phrase_is_copied():
    table = table_of([(("a", "b"), Option(("x",), {}))])
    assert n_best(decode_monotone(["b", "a"], table, Unigram([]), {}), 5)[0].words == ("b", "a")


def test_the_option_limit_counts_the_language_model():
    table = table_of((("a",), Option((e,), {"p": p})) for e, p in [("x", -1.0), ("y", -1.1)])
    for lm_weight, kept in (0.0, "x"), (1.0, "y"):
        pruned = best_options(table, {"lm": Unigram([["y"]])}, {"p": 1, "lm": lm_weight}, limit=1)
        assert [option.target for _, option in entries(pruned)] == [(kept,)]


@given(seeds, sentences)
def test_forced_decoding_finds_exactly_the_reachable_outputs(seed, source):
    table, lm, weights = random_table(seed), RandomBigrams(seed), random_weights(seed, NAMES)
    reachable = exhaustive(source, table, lm, weights, 0)
    space = monotone_space(source, table, lm, weights)
    for words in list(reachable)[:5]:
        assert force(space, words).score == pytest.approx(reachable[words])
        for other in words[:-1], (*words, "x"):
            assert (force(space, other) is not None) == (other in reachable)


def test_a_miss_is_the_searchs_fault_only_if_the_reference_scores_higher():
    found = Candidate(("x",), {}, -2.0)
    others = [None, found, Candidate(("y",), {}, -1.0), Candidate(("y",), {}, -3.0)]
    verdicts = ["unreachable", "correct", "search error", "model error"]
    assert [verdict(found, forced) for forced in others] == verdicts
