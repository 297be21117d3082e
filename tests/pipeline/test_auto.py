from smt.engine.arrays import ragged_links
from smt.model.sentences import AlignedText, Text
from smt.pipeline.auto import LARGE, with_search, with_size
from smt.pipeline.presets import BEST


def text_of(words):
    side = [("word",) * 10] * (words // 20)
    return Text(side, side)


def pruning(recipe, words):
    settled = with_size(recipe, text_of(words))
    return settled.max_single_length, settled.max_single_context


def test_only_a_large_corpus_is_pruned():
    assert pruning(BEST, LARGE - 20) == (0, 0)
    assert pruning(BEST, LARGE) == (3, 2)


def test_a_large_corpus_does_without_ibm1_unless_told_otherwise():
    def has_ibm1(words, *settings):
        return "ibm1" in with_size(BEST.changed(settings), text_of(words)).second_pass

    assert has_ibm1(LARGE) and not has_ibm1(LARGE + 20)
    assert has_ibm1(LARGE + 20, "max_ibm1_words=0") and has_ibm1(LARGE + 20, "second_pass=ibm1")


def test_a_number_that_the_user_gave_stays():
    assert pruning(BEST.changed(["max_single_length=0"]), LARGE) == (0, 2)
    assert pruning(BEST.changed(["max_single_length=5"]), 20) == (5, 0)


def test_a_corpus_that_reorders_far_gets_a_wider_beam():
    def search(order, recipe=BEST):
        pairs = AlignedText(text_of(20), ragged_links([zip(order, range(10), strict=True)]))
        settled = with_search(recipe, pairs)
        return settled.distortion_limit, settled.beam

    assert search(range(10)) == (6, 40)
    assert search([9, 0, 8, 1, 7, 2, 6, 3, 5, 4])[1] == 100
    assert search(range(10), BEST.changed(["distortion_limit=14"])) == (14, 100)
    assert search(range(10), BEST.changed(["beam=7"])) == (6, 7)
