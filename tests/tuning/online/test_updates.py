"""Every update rule against a case worked out by hand."""

import numpy as np
import pytest

from smt.metrics import BLEU, WER
from smt.tuning import METHODS, Pool
from smt.tuning.batch.pro import sample_pairs
from smt.tuning.gains.sentence import SentenceGain
from smt.tuning.online import learn
from smt.tuning.online.confidence import arow_update, cw_update
from smt.tuning.online.hinge import hinge_update
from smt.tuning.online.mira import mira_update
from smt.tuning.online.perceptron import perceptron_update
from tests.tuning.lists import bleu_rows, random_pool

FEATURES = np.array([[4.0, 0.0], [3.5, 1.0], [3.0, -1.0], [-9.0, 2.0]])
WEIGHTS = np.array([1.0, 0.0])  # so the scores are 4, 3.5, 3, -9
GAINS = np.array([2.0, 3.0, 0.0, 5.0])


def test_the_perceptron_moves_from_the_models_choice_to_the_lists_best():
    # The guess is row 0 and the target row 3: Δh = (-13, 2).
    assert perceptron_update(WEIGHTS, FEATURES, GAINS, 0.1) == pytest.approx([-0.3, 0.2])


def test_the_perceptron_rests_when_its_guess_is_among_the_best():
    gains = np.array([5.0, 3.0, 0.0, 5.0])
    assert perceptron_update(-WEIGHTS, FEATURES, gains, 0.1).tolist() == [-1, 0]


def test_hinge_loss_goes_on_until_the_best_leads_by_one():
    gains = np.array([9.0, 3.0, 0.0, 5.0])  # row 0 leads row 1 by 0.5: Δh = (0.5, -1)
    assert hinge_update(WEIGHTS, FEATURES, gains, 0.1) == pytest.approx([1.05, -0.1])
    assert hinge_update(2 * WEIGHTS, FEATURES, gains, 0.1).tolist() == [2, 0]


@pytest.mark.parametrize(("cap", "step"), [(9.0, 2.5 / 4.25), (0.1, 0.1)])
def test_mira_takes_the_least_step_that_separates_hope_from_fear_up_to_its_cap(cap, step):
    # Score + gain is highest in row 1, score - gain in row 2. Δh = (0.5, 2), Δgain = 3, w·Δh = 0.5.
    assert mira_update(WEIGHTS, FEATURES, GAINS, cap) == pytest.approx([1 + step / 2, 2 * step])


def test_cw_meets_its_constraint_exactly():
    # M = 0, V = 1, φ = 1: α = (-1 + √9) / 4 = 1/2, and 1/σ = 1 + 2 · 1/2 = 2. So M = φ·V = 1/2.
    weights, variances = cw_update(np.zeros(2), np.ones(2), np.array([1.0, 0.0]), 1.0)
    assert (weights.tolist(), variances.tolist()) == ([0.5, 0], [0.5, 1])
    weights, variances = cw_update(np.array([-0.4]), np.array([0.7]), np.array([3.0]), 1.3)
    assert weights[0] * 3 == pytest.approx(1.3 * variances[0] * 9)


def test_arow_moves_an_uncertain_weight_further():
    # V = 1 + 0.25 · 4 = 2, so β = 1/4. The shortfall is 3 - 1 = 2, and Σ·Δh = (1, 0.5).
    weights, variances = arow_update(WEIGHTS, np.array([1, 0.25]), np.array([1.0, 2.0]), 3.0, 2.0)
    assert (weights.tolist(), variances.tolist()) == ([1.5, 0.25], [0.75, 0.1875])


def test_pro_keeps_the_widest_pairs_with_the_better_first_and_no_tie():
    rng = np.random.default_rng(0)
    pairs = sample_pairs(np.array([1.0, 1.0, 2.0]), rng, 200, 200).tolist()
    assert set(map(tuple, pairs)) == {(2, 0), (2, 1)}
    assert sample_pairs(GAINS, rng, 200, 3).tolist() == [[3, 2]] * 3


def test_averaged_weights_are_the_mean_of_the_weights_after_every_sentence():
    pool, seen = random_pool(4), []

    def rule(weights, example):
        seen.append(weights + example.features[0])
        return seen[-1]

    *_, averaged = learn(pool, {"a": 1.0}, np.random.default_rng(0), rule, 3, "smoothed")
    assert len(seen) == 3 * pool.sentences
    assert pool.vector(averaged) == pytest.approx(np.mean(seen, axis=0))


def test_the_plain_perceptron_yields_its_last_weights_and_the_averaged_one_their_mean():
    pool = Pool(("a", "b"), FEATURES, bleu_rows(GAINS / 10), np.array([0, 4]))

    def run(weights):
        path = METHODS["perceptron"](pool, {"a": 1.0}, rng, rate=0.01, epochs=2, weights=weights)
        return list(path)[-1]

    rng = np.random.default_rng(0)
    assert run("plain") == pytest.approx({"a": 0.74, "b": 0.04})
    assert run("averaged") == pytest.approx({"a": 0.805, "b": 0.03})


class TestSentenceGain:
    """Two sentences of 20 words. Their translations have 20% and 60% of their n-grams right."""

    statistics = bleu_rows(np.array([0.2, 0.4, 0.6]))
    pool = Pool(("a",), np.zeros((3, 1)), statistics, np.array([0, 2, 3]), BLEU)

    def gain(self, way):
        return SentenceGain(self.pool, np.array([0, 2]), way)

    def test_smoothed_adds_a_match_to_the_longer_orders(self):
        expected = 20 * (8 / 20 * (9 / 21) ** 3) ** 0.25
        assert self.gain("smoothed").of(0, self.statistics[1:2]) == pytest.approx([expected])

    def test_kept_scores_the_corpus_with_the_candidate_swapped_in(self):
        gain = self.gain("kept")
        assert gain.of(0, self.statistics[:2]) == pytest.approx([40 * 0.4, 40 * 0.5])
        gain.keep(0, self.statistics[1])
        assert gain.of(1, self.statistics[2:]) == pytest.approx([40 * 0.5])

    def test_the_history_decays_by_a_tenth(self):
        gain = self.gain("decayed")  # starts as 9 sentences with 8 matches each
        gain.keep(1, self.statistics[2])
        assert gain.of(0, self.statistics[:1]) == pytest.approx([0.9 * (72 + 12) + 4])

    @pytest.mark.parametrize("way", ["smoothed", "kept", "decayed"])
    def test_one_more_word_error_costs_one(self, way):
        rows = np.array([WER.statistics(h.split(), [["a", "b"]]) for h in ("a b", "a x")], float)
        pool = Pool(("a",), np.zeros((2, 1)), rows, np.array([0, 2]), WER)
        assert np.diff(SentenceGain(pool, np.array([0]), way).of(0, rows)) == pytest.approx([-1])
