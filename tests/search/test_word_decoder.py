import math
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import NULL, add_features, score_sentence, weighted_score
from smt.lexicon import WordTable, word_table
from smt.search import Beam, Unigram, decode_words, n_best
from smt.search.beam import fill_stacks
from smt.search.word_decoder import word_space
from tests.phrases.strategies import RandomBigrams, corpora, random_weights, seeds


def exhaustive(source, table, lm, weights):
    def choices(f):
        if f not in table.direct:
            return [(f, {"unknown": 1})]
        return [
            (e, {"direct": math.log(p), "inverse": math.log(table.inverse[e][f])})
            for e, p in table.direct[f].items()
        ]

    for chosen in product(*map(choices, source)):
        words = tuple(e for e, _ in chosen if e != NULL)
        whole = {"lm": score_sentence(lm, words), "word_penalty": -len(words)}
        yield weighted_score(add_features([whole, *(f for _, f in chosen)]), weights), words


@given(corpora, st.lists(st.sampled_from("abcq"), max_size=4), seeds)
def test_a_wide_beam_finds_every_translation_with_its_best_score(corpus, source, seed):
    table, lm = word_table(corpus), RandomBigrams(seed)
    weights = random_weights(seed, ["direct", "inverse", "lm", "word_penalty", "unknown"])
    expected = {words: score for score, words in sorted(exhaustive(source, table, lm, weights))}
    found = n_best(decode_words(source, table, lm, weights), 1000)
    assert {c.words: c.score for c in found} == pytest.approx(expected)
    assert [weighted_score(c.features, weights) for c in found] == pytest.approx(
        [c.score for c in found]
    )


class LikesHerOwn(RandomBigrams):
    def advance(self, state, word):
        return (-5.0 if word == "own" and state != "her" else 0.0), word


TABLE = WordTable(
    {"la": {"the": 0.8, "her": 0.2}, "sienne": {"own": 1.0}},
    {"the": {"la": 1.0}, "her": {"la": 1.0}, "own": {"sienne": 1.0}},
)
WEIGHTS = {"direct": 1.0, "lm": 1.0}


@pytest.mark.parametrize(
    ("beam", "first"),
    [(Beam(2), "her"), (Beam(1), "the"), (Beam(2, 1.5), "her"), (Beam(2, 1.3), "the")],
)
def test_either_kind_of_pruning_can_cause_a_search_error(beam, first):
    graph = decode_words(["la", "sienne"], TABLE, LikesHerOwn(0), WEIGHTS, beam)
    assert n_best(graph, 1)[0].words == (first, "own")  # "her" starts log 4 = 1.39 behind


def test_hypotheses_in_one_state_are_recombined_and_both_arrivals_kept():
    stacks = list(fill_stacks(word_space(["la"], TABLE, Unigram([]), WEIGHTS), Beam()))
    assert [len(hypothesis.arrivals) for hypothesis in stacks[1].kept] == [2]


def test_a_string_is_not_a_sentence():
    with pytest.raises(TypeError):
        decode_words("la sienne", TABLE, Unigram([]), WEIGHTS)
