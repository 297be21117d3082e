import subprocess
import sys

import pytest

from smt.core import AlignedPair
from smt.model.steps import standing_in
from smt.phrases import counting, extraction
from smt.pipeline.walkthrough import climb, scores
from tests.pipeline.small import RECIPE


def test_the_ladder_in_memory_is_the_ladder_of_a_run(small):
    corpus = small.corpus()
    parts = corpus.train, corpus.dev, corpus.test
    train, dev, test = (part.sentences(corpus.languages, False) for part in parts)
    pairs = list(map(AlignedPair, *train, corpus.train.alignments))
    found = {name: scores(out, test[1]) for name, out in climb(pairs, dev, test[0], 6, RECIPE)}
    assert list(found) == ["word for word", *(rung["name"] for rung in small.report["ladder"])]
    for rung in small.report["ladder"][:2]:  # tuning is seeded differently
        assert found[rung["name"]] == pytest.approx({k: rung[k] for k in ("bleu", "wer", "per")})


def test_a_stand_in_reaches_every_caller_and_leaves_again():
    pair = AlignedPair.parse("vin", "wine", "0-0")
    ours = extraction.extract
    with standing_in({"smt.phrases.extraction:extract": lambda *_: []}):
        assert list(counting.count_phrases([pair]).items()) == []
    assert counting.extract is ours is extraction.extract


def test_sheet_one_needs_neither_later_sheets_nor_the_engine():
    program = (
        "import sys; from smt.core import AlignedPair; from smt.pipeline.walkthrough import climb;"
        "[rung] = climb([AlignedPair.parse('vin', 'wine', '0-0')], ([], []), [('vin',)], 1);"
        "assert rung.translations == [('wine',)]; print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    packages = {name.split(".")[1] for name in modules if name.startswith("smt.")}
    assert packages <= {"_moved", "core", "corpus", "lexicon", "model", "pipeline", "text"}
