from itertools import product

import numpy as np
import pytest
import sacrebleu
from sacrebleu.significance import PairedTest

from smt.core import SmtError
from smt.metrics import BLEU, WER, approximate_randomisation, bootstrap_interval, paired_bootstrap


def noisy_copies(references, seed, kept):
    random = np.random.default_rng(seed)
    return [[w if random.random() < kept else "x" for w in words] for (words,) in references]


@pytest.fixture(scope="module")
def systems():
    """Two systems' statistics, and a way to ask sacreBLEU about them."""
    references = [[list(map(str, range(n, n + 5 + n % 9)))] for n in range(150)]
    outputs = {"a": noisy_copies(references, 1, 0.8), "b": noisy_copies(references, 2, 0.82)}

    def ask_sacrebleu(test, samples):
        texts = [(name, [" ".join(words) for words in output]) for name, output in outputs.items()]
        file = [" ".join(words) for (words,) in references]
        metrics = {"BLEU": sacrebleu.BLEU(tokenize="none", references=[file])}
        return PairedTest(texts, metrics, None, test, samples)()[1]["BLEU"]

    return *(BLEU.corpus_statistics(o, references) for o in outputs.values()), ask_sacrebleu


def test_bootstrap_intervals_are_as_wide_as_sacrebleus(systems):
    a, b, ask_sacrebleu = systems
    ours = paired_bootstrap(BLEU, a, b, samples=4000)
    for interval, peer in zip(ours[:2], ask_sacrebleu("bs", 4000), strict=True):
        assert interval.score == pytest.approx(peer.score)
        assert (interval.high - interval.low) / 2 == pytest.approx(peer.ci, rel=0.07)
        assert (interval.high + interval.low) / 2 == pytest.approx(peer.mean, abs=0.3)


def test_the_p_value_is_sacrebleus(systems):
    a, b, ask_sacrebleu = systems
    expected = ask_sacrebleu("ar", 5000)[1].p_value
    assert 0.02 < expected < 0.9
    assert approximate_randomisation(BLEU, a, b) == pytest.approx(expected, abs=0.025)


def test_the_p_value_is_that_of_trying_every_swap():
    gaps = np.array([3, 1, -1, 2, 0, 2, 1, -2])
    a, b = np.array([[4, 10]] * 8), np.array([[4 + gap, 10] for gap in gaps])
    exact = np.mean([abs(gaps @ signs) >= gaps.sum() for signs in product((1, -1), repeat=8)])
    assert approximate_randomisation(WER, a, b) == pytest.approx(exact, abs=0.015)


def test_a_system_does_not_differ_from_itself(systems):
    a = systems[0]
    assert approximate_randomisation(BLEU, a, a, trials=200) == 1
    assert paired_bootstrap(BLEU, a, a).difference == (0, 0, 0)


def test_copies_of_one_run_are_no_new_evidence(systems):
    a, b, _ = systems
    once = approximate_randomisation(BLEU, a, b, trials=500)
    assert approximate_randomisation(BLEU, [a] * 2, [b] * 3, trials=500) == once
    assert bootstrap_interval(BLEU, [a] * 3) == pytest.approx(bootstrap_interval(BLEU, a))


def test_runs_that_disagree_widen_the_interval_around_their_mean():
    runs = [[[errors, 10]] * 20 for errors in (2, 4)]  # every sentence alike: only the runs vary
    assert bootstrap_interval(WER, runs) == (30, 20, 40)


def test_the_seed_fixes_the_result(systems):
    first, again, other = (bootstrap_interval(BLEU, systems[0], 50, seed) for seed in (1, 1, 2))
    assert first == again != other


def test_systems_scored_on_different_sentences_are_refused(systems):
    with pytest.raises(SmtError, match="same sentences"):
        paired_bootstrap(BLEU, systems[0], systems[1][1:])
