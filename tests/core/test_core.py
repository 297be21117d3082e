import pickle

import pytest

from smt.core import AlignedPair, InputError, as_sentence
from smt.core.parallel import INLINE


@pytest.mark.parametrize("wrong", ["good morning", b"good", [["good"]], [1]])
def test_only_a_sequence_of_words_is_a_sentence(wrong):
    with pytest.raises(TypeError, match="list of words"):
        as_sentence(wrong)


@pytest.mark.parametrize("link", [(1, 0), (0, 1), (-1, 0)])
def test_a_link_must_lie_inside_its_pair(link):
    with pytest.raises(ValueError, match="outside"):
        AlignedPair(["a"], ["x"], {link})


def test_an_input_error_keeps_its_message_on_the_way_back_from_a_worker():
    error = pickle.loads(pickle.dumps(InputError("-", 1200, "Cause.", "Remedy.")))
    assert str(error) == "standard input, line 1,200: Cause. Remedy."


def test_inline_work_reports_results_and_failures_through_futures():
    assert INLINE.submit(divmod, 7, 2).result() == (3, 1)
    assert isinstance(INLINE.submit(divmod, 7, 0).exception(), ZeroDivisionError)
