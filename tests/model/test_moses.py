import gzip
import math

import pytest

import smt as package
from smt.core import SmtError
from smt.corpus.files import read_sentences
from smt.corpus.formats.nbest import read_nbest
from smt.model.moses.configuration import USUAL_COLUMNS
from smt.model.moses.exporting import export_moses
from smt.model.moses.importing import import_moses
from smt.phrases.reordering.orientations import orientation_features
from smt.pipeline.retuning import retune
from tests.pipeline.small import lines_of, write_lines

OURS = {
    **{f"TranslationModel0_{n}": name for n, name in enumerate(USUAL_COLUMNS)},
    **{f"LexicalReordering0_{n}": name for n, name in enumerate(orientation_features("word"))},
    "LM0": "lm",
    "Distortion0": "distortion",
    "WordPenalty0": "word_penalty",
    "PhrasePenalty0": "phrase_penalty",
}
INI = """[feature]
WordPenalty
PhraseDictionaryMemory name=TM num-features=1 path=/gone/table
[weight]
WordPenalty0= 0.5
TM= 2
[distortion-limit]
0
"""


@pytest.mark.parametrize("name", ["monotone", "reordering"])
@pytest.mark.slow
def test_an_imported_model_reaches_the_scores_and_features_of_moses(oracles, tmp_path, name):
    import_moses(oracles / "decoder" / f"{name}.ini", tmp_path / "model")
    model = package.load(tmp_path / "model").changed(["beam=1000"])
    ours = model.n_best(read_sentences(oracles / "decoder" / "input.fr"), 1)
    theirs = read_nbest(oracles / "decoder" / f"{name}.best")
    pairs = [(our, their) for [our], [their] in zip(ours, theirs, strict=True)]
    assert sum(our.score > their.score - 0.001 for our, their in pairs) >= 99
    alike = [(a, b) for a, b in pairs if a.words == b.words and abs(a.score - b.score) < 0.001]
    assert len(alike) >= 90
    for our, their in alike:
        found = {name: our.features.get(OURS[name], 0.0) for name in their.features}
        assert found == pytest.approx(their.features, abs=0.001)
    assert model.tokens("L'homme") == ("l&apos;", "homme")


@pytest.mark.parametrize("engine", ["reference", "fast"])
@pytest.mark.parametrize("exported", [False, True])
def test_all_orders_of_a_hierarchical_model_score_as_in_moses(oracles, tmp_path, engine, exported):
    import_moses(oracles / "hierarchical" / "moses.ini", tmp_path / "model")
    if exported:
        export_moses(package.load(tmp_path / "model"), tmp_path / "moses")
        import_moses(tmp_path / "moses" / "moses.ini", tmp_path / "model")
    model = package.load(tmp_path / "model", engine).changed(["beam=1000"])
    [ours] = model.n_best(read_sentences(oracles / "hierarchical" / "input"), 200)
    [theirs] = read_nbest(oracles / "hierarchical" / "all.nbest")
    by_words = {candidate.words: candidate for candidate in ours}
    assert len(by_words) == len(theirs) == 120
    for their in theirs:
        our = by_words[their.words]
        found = [our.features.get(name, 0.0) for name in orientation_features("hierarchical")]
        expected = [their.features[f"LexicalReordering0_{n}"] for n in range(8)]
        assert [our.score, *found] == pytest.approx([their.score, *expected], abs=0.001)


@pytest.mark.parametrize("which", ["small", "rich"])
def test_an_exported_model_comes_back_with_the_same_scores(request, tmp_path, which):
    run = request.getfixturevalue(which)
    model = package.load(run.model).first_pass_only()
    model = model.changed(["weights.class3x20=0"] if which == "rich" else [])
    export_moses(model, tmp_path / "moses", partial=True)
    import_moses(tmp_path / "moses" / "moses.ini", tmp_path / "back")
    sentences = [model.tokens(line)[:6] for line in lines_of(run.texts / "test.fr")]
    before, after = (
        [nbest[0].score for nbest in system.changed(["beam=1000"]).n_best(sentences, 1)]
        for system in (model, package.load(tmp_path / "back"))
    )
    assert after == pytest.approx(before, abs=1e-4)


def test_kenlm_reads_the_exported_unigram_model(smt, small, tmp_path):
    kenlm = pytest.importorskip("kenlm")
    assert "first pass alone" in smt("export", small.model, "--out", tmp_path / "m").stderr
    [[best]] = package.load(small.model).n_best([["merci", "."]], 1)
    peer = kenlm.Model(str(write_plain(tmp_path / "m" / "lm0.arpa.gz")))
    assert peer.score(" ".join(best.words)) * math.log(10) == pytest.approx(best.features["lm"])


def write_plain(packed):
    packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    return packed.with_suffix("")


def test_what_moses_cannot_hold_is_not_dropped_unasked(rich, tmp_path):
    with pytest.raises(SmtError, match="no place for class3x20"):
        export_moses(package.load(rich.model), tmp_path)


def test_a_bare_model_imports_with_a_zero_probability_and_an_empty_target(smt, tmp_path):
    rows = ["a ||| x ||| 0.5", "a ||| y ||| 0", "b |||  ||| 0.25"]
    write_lines(tmp_path / "table", rows)
    smt("import", write_lines(tmp_path / "moses.ini", [INI]), "--out", tmp_path / "model")
    [nbest] = package.load(tmp_path / "model").n_best([["a", "b", "c"]], 5)
    rest = 2 * math.log(0.25) - 100 - 2 * 0.5
    assert [(c.words, c.score) for c in nbest] == [
        (("x", "c"), pytest.approx(2 * math.log(0.5) + rest)),
        (("y", "c"), pytest.approx(2 * -100 + rest)),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[weight]", "OpSequenceModel\n[weight]", "line 4: OpSequenceModel cannot be imported"),
        ("Memory", "Compact", "not a text table"),
        ("num-features=1", "num-features=1 output-factor=0,1", "other factors"),
        ("TM= 2", "TM= 2 3", "has 2 weights, where 1 are due"),
        ("[weight]", "LexicalReordering type=msd-backward-f\n[weight]", "reordering type"),
        ("[weight]", "LexicalReordering default-scores=0.5,0.5\n[weight]", "default-scores"),
        ("[weight]", "LexicalReordering sparse-words-source-a=f\n[weight]", "sparse-words"),
        ("/gone/table", "other", "not there"),
    ],
)
def test_what_would_score_differently_is_refused(tmp_path, old, new, message):
    write_lines(tmp_path / "table", ["a ||| x ||| 0.5"])
    with pytest.raises(SmtError, match=message):
        import_moses(write_lines(tmp_path / "moses.ini", [INI.replace(old, new)]), tmp_path / "m")
    assert not (tmp_path / "m").exists()


def imported(tmp_path, rows):
    write_lines(tmp_path / "table", rows)
    import_moses(write_lines(tmp_path / "moses.ini", [INI]), tmp_path / "model", ("fr", "en"))
    return tmp_path / "model"


def test_a_token_of_moses_may_hold_a_no_break_space(tmp_path):
    folder = imported(tmp_path, ["5\xa0000 ans ||| 5\xa0000 years ||| 1 ||| 0-0 1-1"])
    model = package.load(folder, "reference")
    [[best]] = model.n_best([model.tokens("5\xa0000 ans", tokenized=True)], 1)
    assert (best.words, best.links) == (("5\xa0000", "years"), ((0, 0), (1, 1)))
    assert best.features["word_penalty"] == -2


def test_tuning_an_imported_model_tokenises_raw_text_and_refuses_foreign_text(tmp_path, notes):
    rows = ["l&apos; eau ||| the water", "est ||| is", "froide ||| cold", ". ||| ."]
    folder = imported(tmp_path, [f"{row} ||| 1" for row in rows])
    before = (folder / "manifest.json").read_bytes()
    with pytest.raises(SmtError, match="does not know 100% of these source words"):
        retune(folder, write_lines(tmp_path / "other", ["Ein Haus\tA house"]), engine="reference")
    assert (folder / "manifest.json").read_bytes() == before
    dev = write_lines(tmp_path / "dev", ["L'eau est froide.\tThe water is cold."])
    assert retune(folder, dev, ["iterations=1"], "reference")["start_bleu"] == pytest.approx(100)
    assert "looks like raw text" in notes.text


def test_the_note_on_raw_text_names_each_sides_own_file(tmp_path, notes):
    model = package.load(imported(tmp_path, ["eau ||| water ||| 1", ". ||| . ||| 1"]))
    sides = zip(model.languages, ("Eau.", "Water."), strict=True)
    paths = [write_lines(tmp_path / f"dev.{code}", [line]) for code, line in sides]
    model.read(tmp_path / "dev", tokenized=False, encoding=None)
    assert f"target side of {paths[1]} looks like raw text" in notes.text
