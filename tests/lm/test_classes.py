import logging
import math
from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from smt.core import EOS, ngrams, score_sentence
from smt.lm import train_class_model, word_classes
from smt.lm.smoothing import FALLBACK_DISCOUNTS, discounts_by_order
from tests.lm.strategies import texts


def log_likelihood(text, classes):
    """Σ log p(class | previous class) · p(word | class), by relative frequencies."""
    pairs = [pair for sentence in text for pair in ngrams((EOS, *sentence, EOS), 2)]
    of = {**classes, EOS: -1}
    words, sizes = Counter(w for _, w in pairs), Counter(of[w] for _, w in pairs)
    bigrams = Counter((of[v], of[w]) for v, w in pairs)
    return sum(
        math.log(bigrams[of[v], of[w]] / sizes[of[v]] * words[w] / sizes[of[w]]) for v, w in pairs
    )


@given(texts, st.integers(1, 4))
def test_no_single_move_improves_the_classes(text, count):
    classes = word_classes(text, count)
    moves = [{**classes, word: other} for word in classes for other in range(count)]
    assert all(log_likelihood(text, move) < log_likelihood(text, classes) + 1e-4 for move in moves)


def test_a_class_model_knows_word_orders_that_it_saw_with_other_words():
    classes = {"red": 0, "white": 0, "wine": 1, "rose": 1}
    model = train_class_model([["red", "wine"], ["white", "rose"]], 3, classes)
    seen, new, swapped = (
        score_sentence(model, line.split()) for line in ("red wine", "red rose", "rose red")
    )
    assert seen == new > swapped


def test_a_closed_vocabulary_falls_back_without_a_note_but_a_short_text_gets_one(caplog):
    caplog.set_level(logging.INFO, "smt")
    none_rare, usual = (0, 0, 0, 0), (8, 4, 2, 1)
    assert discounts_by_order([none_rare, usual]) == [FALLBACK_DISCOUNTS, (0.5, 1.25, 2.0)]
    assert not caplog.messages
    discounts_by_order([none_rare])
    discounts_by_order([usual, none_rare])
    assert [message.split()[3] for message in caplog.messages] == ["1-grams", "2-grams"]
