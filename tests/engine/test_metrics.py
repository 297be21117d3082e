import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import Candidate, SmtError
from smt.engine.lists import FlatLists
from smt.engine.metrics import bleu_statistics, list_statistics
from smt.metrics import metric_named
from tests.metrics.strategies import sentences

hypotheses = st.lists(st.sampled_from("aabbcx"), max_size=9).map(tuple)
entries = st.tuples(st.lists(hypotheses, min_size=1), st.lists(sentences, min_size=1, max_size=3))


@pytest.mark.parametrize("name", ["bleu", "nist", "100*bleu+4*nist-wer"])
@given(st.lists(entries, min_size=1, max_size=4))
def test_list_statistics_are_the_readable_metrics(name, corpus):
    lists = FlatLists.of([[Candidate(words, {}) for words in nbest] for nbest, _ in corpus])
    references = [wanted for _, wanted in corpus]
    metric = metric_named(name, references)
    expected = [metric.statistics(words, wanted) for nbest, wanted in corpus for words in nbest]
    np.testing.assert_allclose(list_statistics(lists, references, metric), expected)


def test_each_list_needs_its_references():
    with pytest.raises(SmtError, match="2 n-best lists but references for 1"):
        bleu_statistics(FlatLists.of([[Candidate(("a",), {})]] * 2), [[("a",)]])
