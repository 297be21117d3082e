import json

import pytest

import smt as package
from smt.corpus.formats.nbest import read_nbest
from smt.model.sentences import Text
from smt.pipeline.diagnosis import diagnose
from tests.pipeline.small import lines_of, write_lines


def test_a_graph_file_gives_the_decoders_lists_and_pruning_keeps_the_best(smt, rich, tmp_path):
    lines = [*lines_of(rich.texts / "test.fr")[:2], ""]
    graphs = smt("graph", "decode", rich.model, stdin="\n".join(lines) + "\n").stdout
    smt("graph", "nbest", "-", "--nbest", 5, "--out", tmp_path / "n", stdin=graphs)
    model = package.load(rich.model).first_pass_only()
    lists = model.n_best(map(model.tokens, lines), 5)
    for found, wanted in zip(read_nbest(tmp_path / "n"), lists, strict=True):
        assert [c.score for c in found] == pytest.approx([c.score for c in wanted])

    fifth = write_lines(tmp_path / "fifth", [" ".join(nbest[-1].words) for nbest in lists])
    pruned = smt("graph", "prune", "-", "--margin", 0, stdin=graphs).stdout
    whole, thin = (
        json.loads(smt("graph", "oracle", "-", fifth, "--json", stdin=text).stdout)
        for text in (graphs, pruned)
    )
    assert whole["oracle_wer"] == 0 < thin["oracle_wer"] == thin["wer"] == whole["wer"]
    assert lists[1][0].words[0] in smt("graph", "draw", "-", "--sentence", 1, stdin=pruned).stdout
    few = write_lines(tmp_path / "few", ["one"])
    assert "for 3 graphs" in smt("graph", "oracle", "-", few, stdin=pruned, status=2).stderr


def test_forced_decoding_tells_the_four_cases_apart(rich):
    model = package.load(rich.model).first_pass_only()
    wide, narrow = model.changed(["beam=1000"]), model.changed(["beam=1"])
    sources = [model.tokens(line) for line in lines_of(rich.texts / "test.fr")]
    lists = zip(sources, wide.n_best(sources, 2), narrow.n_best(sources, 1), strict=True)
    source, (best, second), _ = next(
        (s, nbest, hasty)
        for s, nbest, [hasty] in lists
        if hasty.score < nbest[0].score - 0.01 and hasty.words != nbest[0].words
    )
    text = Text([source] * 3, [best.words, second.words, ("xylophone",)])
    assert diagnose(wide, text, 2)["verdicts"] == ["correct", "model error", "unreachable"]
    assert diagnose(narrow, text, 2)["verdicts"][0] == "search error"


def test_a_diagnosis_counts_unknown_words_and_finds_room_above_the_best(smt, small):
    found = json.loads(
        smt("diagnose", small.model, "--test", small.texts / "test", "--json").stdout
    )
    model = package.load(small.model)
    train, test = (model.read(small.texts / part, False, None) for part in ("train", "test"))
    seen = {word for sentence in train.sources for word in sentence}
    unseen = sum(word not in seen for sentence in test.sources for word in sentence)
    assert 0 < unseen <= found["source"]["unknown"] < 1.2 * unseen  # a few words are in no phrase
    assert found["oracle_bleu"] > found["bleu"] == pytest.approx(small.report["ladder"][2]["bleu"])
    assert sum(found["forced"].values()) == 20
    known = diagnose(model, Text(train.sources[:20], train.targets[:20]), 1)
    assert all(
        known[side]["perplexity"] < found[side]["perplexity"] for side in ("source", "target")
    )
