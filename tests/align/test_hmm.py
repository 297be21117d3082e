from itertools import islice, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.align.em import iterate
from smt.align.hmm import REACH, Hmm, forward_backward
from smt.align.ibm1 import Ibm1
from tests.align.examples import all_alignments, marginals, randoms, trainer


@given(randoms, st.integers(1, 4), st.integers(1, 3))
def test_forward_backward_equals_the_sum_over_all_paths(random, m, n):
    t, moves, null = random.random((1, m, n + 1)), random.random((n + 1, n + 1)), 0.3
    weights, uses = {}, np.zeros_like(moves)
    for a in all_alignments(m, n):
        path = list(pairwise([0, *(i for i in a if i), n + 1]))
        weights[a] = t[0, range(m), a].prod() * null ** a.count(0)
        weights[a] *= np.prod([moves[here, there - 1] for here, there in path])
        for here, there in path:
            uses[here, there - 1] += weights[a]
    total = sum(weights.values())
    posteriors, log_likelihoods, expected_uses = forward_backward(t, moves, null)
    assert posteriors[0] == pytest.approx(marginals(weights, n))
    assert log_likelihoods[0] == pytest.approx(np.log(total))
    assert expected_uses == pytest.approx(uses / total)


def test_the_hmm_learns_that_a_language_runs_backwards():
    random = np.random.default_rng(0)
    sources = [[f"{n}" for n in random.permutation(20)[:6]] for _ in range(60)]
    backwards = trainer(sources, [words[::-1] for words in sources])
    model = Hmm(backwards.improve(Ibm1.untrained(backwards.bitext), 3).table)
    rounds = list(islice(iterate(model, backwards.bitext), 4))
    assert all(b.log_likelihood > a.log_likelihood for a, b in pairwise(rounds))
    jumps = rounds[-1].model.jumps
    assert jumps[REACH - 1] > 20 * jumps[REACH + 1]
