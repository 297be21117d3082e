import math
from itertools import product

import numpy as np
import pytest

from smt.core import AlignedPair, Candidate, SmtError
from smt.rerank.neural import training
from smt.rerank.neural.events import END, FARTHEST, FINISH, JUMPS, SLOTS, START, View, events
from smt.rerank.neural.joint_model import (
    joint_model,
    train_joint_model,
    train_joint_models,
    within_budget,
)
from smt.rerank.neural.network import Network, log_probabilities, loss_and_gradients

UN, VIN, ROUGE, A, RED, WINE = range(100, 106)
PAIR = ([UN, VIN, ROUGE], [A, RED, WINE], {(0, 0), (2, 1), (1, 2)})


def swapping_corpus():
    """Adjectives swap places, and `a` or `an` depends on what follows. `red apple` is unseen."""
    nouns = {"vin": "wine", "pomme": "apple", "chat": "cat", "sac": "bag"}
    adjectives = {"rouge": "red", "vieux": "old", "vert": "green"}
    return [
        AlignedPair.parse(
            f"un {n} {a}",
            f"{'an' if a == 'vieux' else 'a'} {adjectives[a]} {nouns[n]}",
            "0-0 1-2 2-1",
        )
        for n, a in product(nouns, adjectives)
        if (n, a) != ("pomme", "rouge")
    ] * 20


def test_an_event_holds_history_window_jump_and_coverage():
    wine = events(*PAIR, View())[2]
    assert wine[:3] == (RED, A, START)
    assert wine[3:10] == (START, START, UN, VIN, ROUGE, END, END)
    assert wine[10:13] == (ROUGE, VIN, UN)
    assert wine[13:] == (FARTHEST - 1, 0b1, 0b1, WINE, FINISH)


@pytest.mark.parametrize(
    "view, words, jumps",
    [
        (View(), [A, RED, WINE], [2, -1]),
        (View(backward=True), [WINE, RED, A], [1, -2]),
        (View(inverse=True), [UN, VIN, ROUGE], [2, -1]),
        (View(True, True), [ROUGE, VIN, UN], [1, -2]),
    ],
)
def test_each_view_produces_its_own_side_in_its_own_order(view, words, jumps):
    found = events(*PAIR, view)
    assert [event[-2] for event in found] == [*words, END]
    assert [event[-1] - FARTHEST for event in found[:2]] == jumps


def test_gradients_equal_finite_differences():
    rng = np.random.default_rng(0)
    shapes = (30, 3), (SLOTS, 3, 5), (5, 4 + JUMPS), (25, 4)
    network = Network(*(0.3 * rng.standard_normal(shape) for shape in shapes))
    batch = rng.integers(0, JUMPS, (12, SLOTS + 2))
    log_chance = -rng.random(25)

    def evaluate():
        return loss_and_gradients(network, batch, log_chance, np.random.default_rng(1))

    for array, (rows, values) in zip(network, evaluate()[1], strict=True):
        expected = np.zeros_like(array)
        for cell in np.ndindex(array.shape):
            array[cell] += 1e-6
            above = evaluate()[0]
            array[cell] -= 2e-6
            expected[cell] = (above - evaluate()[0]) / 2e-6
            array[cell] += 1e-6
        expected[rows] -= values
        assert np.abs(values).max() > 0.1 and np.abs(expected).max() < 1e-5


@pytest.fixture(scope="module")
def model():
    return train_joint_model(swapping_corpus(), View())


def test_the_model_prefers_the_right_translation_of_an_unseen_pair(model):
    swapped, straight = ((0, 0), (2, 1), (1, 2)), ((0, 0), (1, 1), (2, 2))
    rivals = [("a red apple", swapped), ("an red apple", swapped), ("a apple red", straight)]
    rivals += [("a red wine", swapped), ("a apple", straight[:2])]
    nbest = [Candidate(tuple(text.split()), {}, links=links) for text, links in rivals]
    right, *wrong = joint_model(model, ("un", "pomme", "rouge"), nbest)
    assert right > max(wrong) + 1


def test_raw_scores_are_nearly_log_probabilities(model):
    source, target = model.numbering.source, model.numbering.target
    pair = [source[w] for w in ("un", "vin", "vert")], [target[w] for w in ("a", "green", "wine")]
    for event in events(*pair, PAIR[2], View()):
        outcomes = product(range(len(model.network.outputs)), range(JUMPS))
        rows = np.array([(*event[:SLOTS], *outcome) for outcome in outcomes])
        assert abs(math.log(np.exp(log_probabilities(model.network, rows)).sum())) < 1


def test_a_seed_fixes_the_network():
    corpus = swapping_corpus()[:11]
    first, again, other = (train_joint_model(corpus, View(), s).network.heads for s in (1, 1, 2))
    assert np.array_equal(first, again) and not np.array_equal(first, other)


def test_a_large_corpus_is_sampled_down_to_the_budget(monkeypatch):
    monkeypatch.setattr(training, "BUDGET", 100)
    assert len(within_budget(swapping_corpus(), View(), np.random.default_rng(0))) == 25


def test_an_empty_corpus_is_refused():
    with pytest.raises(SmtError, match="empty corpus"):
        train_joint_model([], View())


def test_both_directions_share_all_but_their_history_and_jumps():
    plan = training.Plan(size=16, budget=2000)
    left, right = (model.network for model in train_joint_models(swapping_corpus(), False, 0, plan))
    assert left.embeddings is right.embeddings and left.outputs is right.outputs
    shared = [
        np.array_equal(one, other) for one, other in zip(left.slots, right.slots, strict=True)
    ]
    assert shared == [False] * 3 + [True] * 7 + [False, True, True] + [False] * 3
    assert left.heads.shape[0] == 16 and not np.array_equal(left.heads, right.heads)
