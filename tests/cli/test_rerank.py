import pytest

from smt.cli.rerank import command
from smt.core import SmtError
from smt.corpus.formats.arpa import write_arpa
from smt.corpus.formats.nbest import read_nbest
from smt.lm import train

RIGHT = ["a red wine , please", "a white wine for me"]
FILES = {
    "nbest": """\
0 ||| a wine red , please ||| tm= -1 ||| -1 ||| 0-0 1-1 2-2
0 ||| a red wine , please ||| tm= -2 ||| -2 ||| 0-0 2-1 1-2
1 ||| a white wine for me ||| tm= -1 ||| -1 ||| 0-0 2-1 1-2
1 ||| a wine for me white ||| tm= -3 ||| -3 ||| 0-0 1-1 2-4
""",
    "fr": "un vin rouge\nun vin blanc\n",
    "en": "\n".join(RIGHT) + "\n",
    "align": "0-0 2-1 1-2\n" * 2,
    "weights": "tm= 1\nlm3= 1\n",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    write_arpa(tmp_path / "arpa", train([line.split() for line in RIGHT], 3))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_weights_tuned_on_one_run_serve_the_next(smt, folder, engine, capsys):
    options = ["--method", "mert:restarts=1", "--save-weights", "tuned", "--engine", engine]
    done = smt("rerank", "nbest", "--lm", "arpa", "--ref", "en", *options)
    assert done.stdout.splitlines() == RIGHT and "100.00 after" in done.stderr
    command("nbest", ["arpa"], weights="tuned", engine=engine)
    assert capsys.readouterr().out.splitlines() == RIGHT


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_whole_lists_come_out_sorted_with_every_feature(folder, engine):
    features = {"features": "lm3,ibm1,neural", "source": "fr", "train": ("fr", "en", "align")}
    outputs = {"whole_lists": True, "out": folder / "sorted"}
    command("nbest", ["arpa"], weights="weights", engine=engine, **features, **outputs)
    best, worse = read_nbest("sorted")[0]
    assert best.words == tuple(RIGHT[0].split()) and best.links and best.score > worse.score
    assert list(best.features) == ["tm", "lm3'", "lm3", "ibm1", "neural"]
    assert best.features["lm3'"] == pytest.approx(best.features["lm3"])


NEURAL = {
    "features": "neural",
    "source": "fr",
    "train": ("fr", "en", "align"),
    "weights": "weights",
}


@pytest.mark.parametrize(
    "files, options, message",
    [
        ({}, {}, "needs weights"),
        ({}, {"weights": "weights"}, "weight for lm3, but the lists have only tm"),
        ({"nbest": ""}, {"references": ["en"]}, "n-best file is empty"),
        ({"en": "\n\n"}, {"references": ["en"]}, "no words to tune for"),
        ({"en": "one line\n"}, {"references": ["en"]}, "1 line, but there are 2"),
        ({"en": "a\nb\nc\n"}, {"references": ["en"]}, "3 lines, but there are 2"),
        ({}, {**NEURAL, "train": None}, "neural learns from a corpus"),
        ({}, {**NEURAL, "source": None}, "Give --source"),
        ({}, {**NEURAL, "features": "nueral"}, "no second-pass feature"),
        ({"short": "un\nun\n"}, {**NEURAL, "source": "short"}, "outside its source of 1 word"),
        ({"nbest": "0 ||| a ||| tm= 1 ||| 1\n1 ||| b ||| tm= 1 ||| 1\n"}, NEURAL, "has none"),
    ],
)
def test_what_is_missing_or_does_not_fit_is_named(folder, files, options, message):
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    with pytest.raises(SmtError, match=message):
        command("nbest", **options)
