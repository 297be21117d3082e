import json
import shutil
import subprocess

import numpy as np
import pytest

import smt as package
from smt.core import SmtError, weighted_score
from smt.corpus.formats.nbest import read_nbest
from smt.pipeline.starter import starter_model
from tests.pipeline.small import COMMAND, RECIPE, lines_of


def test_translate_writes_what_the_run_wrote(smt, small):
    done = smt("translate", small.model, small.texts / "test.fr")
    assert done.stdout.splitlines() == lines_of(small.out / "test.out")


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_empty_lines_stay_empty_and_unknown_tokens_are_copied(small, engine):
    model = package.load(small.model, engine)
    assert model.translate("\nMerci.\n \n").split("\n")[::2] == ["", ""]
    odd = "||| | # [x] <s> </s> <unk> NULL &apos; &amp;lt;"
    assert model.translate(odd, tokenized=True) == odd


def test_each_line_is_answered_before_the_next_is_typed(small):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    pairs = zip(lines_of(small.texts / "test.fr"), lines_of(small.out / "test.out"), strict=True)
    with subprocess.Popen([*COMMAND, "translate", small.model], **pipes) as process:
        for source, translation in list(pairs)[:2]:
            print(source, file=process.stdin, flush=True)
            assert process.stdout.readline() == translation + "\n"
    assert process.returncode == 0


@pytest.mark.parametrize("second_pass", [True, False])
def test_nbest_lists_are_distinct_sorted_and_scored_by_the_weights(
    smt, small, tmp_path, second_pass
):
    flags = ["--nbest", 4, "--out", tmp_path / "n", *([] if second_pass else ["--no-second-pass"])]
    smt("translate", small.model, small.texts / "test.fr", *flags)
    lists = read_nbest(tmp_path / "n")
    weights = small.report["second_weights" if second_pass else "weights"]
    assert len(lists) == 20 and max(map(len, lists)) == 4
    for nbest in lists:
        scores = [candidate.score for candidate in nbest]
        assert scores == pytest.approx(sorted(scores, reverse=True))
        assert scores == pytest.approx([weighted_score(c.features, weights) for c in nbest])
        assert len({candidate.words for candidate in nbest}) == len(nbest)
        assert ("lm4" in nbest[0].features) == second_pass


def test_either_engine_scores_the_other_engines_model_alike(rich):
    fast, readable = (
        package.load(rich.model, name).changed(["beam=500", "options=3"]).first_pass_only()
        for name in ("fast", "reference")
    )
    short = [fast.tokens(line)[:4] for line in lines_of(rich.texts / "test.fr")[:3]]
    for ours, theirs in zip(fast.n_best(short, 3), readable.n_best(short, 3), strict=True):
        assert [c.score for c in ours] == pytest.approx([c.score for c in theirs])


def test_a_sentence_of_500_words_is_translated_whole(rich):
    model = package.load(rich.model)
    words = model.tokens(" ".join(lines_of(rich.texts / "train.fr")))[:500]
    [[best]] = model.n_best([words], 1)
    assert sorted(j for segment in best.segments for j in range(*segment.source)) == [*range(500)]
    with pytest.raises(SmtError, match="the limit is 4,000"):
        model.translate("mot " * 4001)


def test_only_the_search_can_be_changed_after_training(small):
    model = package.load(small.model)
    wordy = model.changed(["weights.word_penalty=-50"]).first_pass_only()
    sentence = lines_of(small.texts / "test.fr")[0]
    assert len(wordy.translate(sentence)) > len(model.translate(sentence))
    for setting, message in [("tight=true", "settled in training"), ("weights.x=1", "no feature")]:
        with pytest.raises(SmtError, match=message):
            model.changed([setting])


def test_a_model_holds_no_pickle_and_can_be_moved(copy, tmp_path):
    moved = copy.model.rename(tmp_path / "déjà vu")
    shutil.rmtree(copy.out)
    for file in filter(lambda path: path.is_file(), moved.rglob("*")):
        if file.suffix == ".json":
            assert "/.stages/" not in json.dumps(json.loads(file.read_bytes()))
        else:
            np.load(file, allow_pickle=False)
    model = package.load(moved)
    assert model.translate("Merci.").startswith("Thank")
    assert "thank" in model.words.direct["merci"] or "you" in model.words.direct["merci"]
    assert len(model.examples("train")) == 250 and model.examples("train")[0].links


def test_any_file_cut_short_lost_or_changed_is_named(copy):
    for file in [path for path in copy.model.rglob("*") if path.is_file()]:
        whole = file.read_bytes()
        for damaged in whole[: len(whole) // 2], bytes(len(whole)), None:
            file.unlink() if damaged is None else file.write_bytes(damaged)
            with pytest.raises(SmtError, match=file.name):
                package.load(copy.model)
        file.write_bytes(whole)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 3, "recipe": None}, "newer version"),
        ({"weights": {"lm": "high"}}, "the weight 'lm'"),
        ({"recipe": {"beam": -1}}, "beam cannot be -1"),
        ({"parts": ["table", "../elsewhere"]}, "elsewhere"),
        ({"parts": ["table"]}, "tokenizer"),
        ({"files": []}, "damaged"),
    ],
)
def test_a_manifest_that_cannot_be_trusted_is_refused(copy, change, message):
    manifest = copy.model / "manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_bytes()) | change))
    with pytest.raises(SmtError, match=message):
        package.load(copy.model)


def test_the_starter_model_is_trained_once(small, tmp_path, monkeypatch):
    package.load(small.model).translate(
        "Merci."
    )  # finds the compiled engine before the cache moves
    monkeypatch.setenv("SMT_CACHE", str(tmp_path))
    recipe = RECIPE.changed(["iterations=0", "second_pass=none", "max_length=1"])
    assert "ticket" in starter_model(recipe, "reference").translate("un billet")
    monkeypatch.setattr("smt.pipeline.run.run", None)
    assert len(starter_model(recipe, "reference").examples("dev")) == 150


def test_derivations_are_not_dropped_for_want_of_a_list(smt, small):
    assert "--nbest" in smt("translate", small.model, "--derivations", status=2).stderr
