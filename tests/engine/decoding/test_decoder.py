import math
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt import lm
from smt.core import SmtError, weighted_score
from smt.engine.decoding.decoder import Decoder
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.phrases import Option, Reordering, best_options, decode_monotone, decode_reordering
from smt.phrases.refinements.sparse import TEMPLATES, with_sparse_features
from smt.phrases.reordering.orientations import ORIENTATIONS, orientation_features
from smt.search import Beam, n_best
from tests.phrases.strategies import random_entries, random_weights, seeds

WIDE = Beam(5000)
sentences = st.lists(st.sampled_from("abcq"), max_size=5)
models = st.sampled_from([None, "word", "hierarchical"])
SPARSE = ["pair:a:x", "inserted:y", "deleted:b", "lengths:2:1"]


def system(seed, model=None, orders=(3,)):
    rng = random.Random(seed)
    text = [rng.choices("xya", k=rng.randint(1, 5)) for _ in range(12)]
    lms = {"lm" + "2" * n: lm.train(text, order) for n, order in enumerate(orders)}
    entries = random_entries(seed, len(ORIENTATIONS.get(model, ())), options=3)
    table = FlatTable.of(entries, ["p", "word_penalty"], model)
    names = ["p", "word_penalty", "unknown", "distortion", *lms, *orientation_features(model)]
    flat = {name: FlatLM.of(one) for name, one in lms.items()}
    return table, lms, flat, random_weights(seed, names + SPARSE)


def assert_same_lists(found, expected, weights):
    assert [c.score for c in found] == pytest.approx([c.score for c in expected])
    for one in found:
        assert weighted_score(one.features, weights) == pytest.approx(one.score)
        tied = [other for other in expected if math.isclose(other.score, one.score, abs_tol=1e-9)]
        if len(tied) == 1 and tied[0] is not expected[-1] and tied[0].segments == one.segments:
            assert (one.words, one.links) == (tied[0].words, tied[0].links)
            for name in {*one.features, *tied[0].features}:
                assert one.features.get(name, 0) == pytest.approx(tied[0].features.get(name, 0))
        elif tied[-1] is not expected[-1]:
            assert one.words in [other.words for other in tied]


@given(seeds, sentences, models, st.integers(0, 5), st.booleans(), st.booleans())
def test_a_wide_beam_gives_the_readable_lists(seed, source, model, limit, distinct, sparse):
    table, lms, flat, weights = system(seed, model, orders=(3, 2)[: seed % 3])
    templates = tuple(TEMPLATES) if sparse else ()
    reordering = Reordering(limit, model, approximate=seed % 4 == 3)
    decoder = Decoder(table, flat, [["c"], source], reordering, WIDE, 2, templates)
    readable = with_sparse_features(best_options(table.tree([source]), lms, weights, 2), templates)
    graph = decode_reordering(source, readable, lms, weights, reordering, WIDE)
    expected = n_best(graph, 30, distinct)
    assert_same_lists(decoder.decode(weights, 30, distinct).lists()[1], expected, weights)


@pytest.mark.parametrize("approximate", [False, True])
def test_both_decoders_score_every_order_of_six_words_alike(approximate):
    rng = random.Random(0)
    moves = [tuple(-rng.random() for _ in range(8)) for _ in range(6)]
    entries = [((w,), Option((w,), {}, (), m)) for w, m in zip("abcdef", moves, strict=True)]
    table, source = FlatTable.of(entries, [], "hierarchical"), list("abcdef")
    weights = random_weights(0, orientation_features("hierarchical"))
    reordering = Reordering(6, "hierarchical", approximate)
    graph = decode_reordering(source, table.tree([source]), {}, weights, reordering, WIDE)
    [found] = Decoder(table, {}, [source], reordering, WIDE).decode(weights, 720).lists()
    assert len(found) == 720
    expected = {c.words: c.score for c in n_best(graph, 720)}
    assert {c.words: c.score for c in found} == pytest.approx(expected)


@given(seeds, sentences, models)
def test_its_graph_holds_the_same_lists(seed, source, model):
    table, _, flat, weights = system(seed, model)
    decoder = Decoder(table, flat, [source], Reordering(3, model), Beam(10))
    [expected] = decoder.decode(weights, 10).lists()
    assert_same_lists(n_best(decoder.graph(weights, 0), 10), expected, weights)


@given(seeds, sentences, st.integers(3, 6), st.sampled_from([0.5, 2.0, math.inf]))
def test_it_prunes_like_the_monotone_decoder(seed, source, size, threshold):
    table, lms, flat, weights = system(seed)
    beam = Beam(size, threshold)
    readable = best_options(table.tree([source]), lms, weights, 3)
    expected = n_best(decode_monotone(source, readable, lms["lm"], weights, beam), 10)
    [found] = Decoder(table, flat, [source], Reordering(0), beam).decode(weights, 10).lists()
    assert_same_lists(found, expected, weights)
    assert "distortion" not in found[0].features


@pytest.mark.parametrize("limit", [0, 1, 6, 62])
@pytest.mark.parametrize("size", [1, 5])
def test_every_word_of_a_long_sentence_is_translated_once_however_much_jumps_pay(limit, size):
    table, _, flat, weights = system(1, "hierarchical")
    source = random.Random(0).choices("abcq", k=200)
    decoder = Decoder(table, flat, [source], Reordering(limit, "hierarchical"), Beam(size))
    [nbest] = decoder.decode({**weights, "distortion": -1.0}, 5).lists()
    for candidate in nbest:
        spans = [segment.source for segment in candidate.segments]
        assert sorted(j for span in spans for j in range(*span)) == list(range(200))
        ends = [0] + [end for _, end in spans]
        assert max(abs(start - end) for (start, _), end in zip(spans, ends, strict=False)) <= limit


def test_one_output_with_countless_segmentations_is_listed_once():
    entries = [(("a",) * n, Option(("x",) * n, {})) for n in (1, 2, 3)]
    decoder = Decoder(FlatTable.of(entries, []), {}, [["a"] * 300], Reordering(0))
    assert [c.words for c in decoder.decode({}, 100).lists()[0]] == [("x",) * 300]
    assert len(decoder.decode({}, 100, distinct=False).lists()[0]) == 100


def test_results_depend_neither_on_threads_nor_on_the_other_sentences():
    table, _, flat, weights = system(2, "word")
    sources = [random.Random(n).choices("abcq", k=n % 9) for n in range(40)]
    decoder = Decoder(table, flat, sources, Reordering(4, "word"), Beam(4))
    with ThreadPoolExecutor(3) as executor:
        together = decoder.decode(weights, 5, executor=executor).lists()
    alone = Decoder(table, flat, [sources[34]], Reordering(4, "word"), Beam(4)).decode(weights, 5)
    assert together[34] == alone.lists()[0] == decoder.decode(weights, 5, indices=[34]).lists()[0]


def test_a_limit_beyond_the_window_is_refused():
    with pytest.raises(SmtError, match="0 to 62"):
        Decoder(FlatTable.of([], []), {}, [], Reordering(63))


def test_a_phrase_may_translate_to_nothing():
    entries = [(("a",), Option(("x",), {})), (("b",), Option((), {}))]
    decoder = Decoder(FlatTable.of(entries, []), system(0)[2], [["b", "a", "b"]], Reordering(2))
    assert [c.words for c in decoder.decode({"lm": 1.0}, 5).lists()[0]] == [("x",)]
