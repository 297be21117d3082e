"""`smt score` and `smt compare`."""

import json
import subprocess
import sys

import pytest

MULTI30K = "multi30k/test_2016_flickr.lc.norm.tok.en"


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


def result(smt, *arguments, **options):
    return json.loads(smt(*arguments, "--json", **options).stdout)


def test_bleu_and_wer_are_sacrebleus_and_jiwers(smt, data, oracles):
    output = oracles / "metrics/multi30k-test.reordering.en"
    scores = result(smt, "score", output, data / MULTI30K, "--tokenize", "none")
    assert (scores["bleu"], scores["wer"]) == pytest.approx((49.7243, 30.4442), abs=1e-4)


@pytest.mark.parametrize(("count", "bleu", "nist"), [(1, 18.6118, 4.7249), (2, 42.1182, 7.7699)])
def test_nist_is_mtevals(smt, data, oracles, count, bleu, nist):
    references = [data / "tanaka/test.en", oracles / "metrics/tanaka-test.reordering.en"][:count]
    scores = result(smt, "score", oracles / "metrics/tanaka-test.monotone.en", *references)
    assert (scores["bleu"], scores["nist"]) == pytest.approx((bleu, nist), abs=1e-4)
    assert scores["signature"].startswith(f"nrefs:{count}|case:mixed|eff:no|tok:13a")


@pytest.mark.parametrize(
    ("options", "wer"),
    [
        ((), 100 / 3),
        (("--lowercase",), 0),
        (("--tokenize", "none"), 100),
        (("--tokenize", "char"), 20),
    ],
)
def test_the_options_decide_what_a_word_is(smt, file, options, wer):
    scores = result(smt, "score", "-", file("ref", "ab cd .\n"), *options, stdin="Ab cd.\n")
    assert scores["wer"] == pytest.approx(wer)


def test_an_empty_line_in_one_reference_file_does_not_lift_the_brevity_penalty(smt, file):
    references = file("full", "a b c d e f g h i j\n"), file("gappy", "\n")
    scores = result(smt, "score", file("hyp", "a b c d\n"), *references)
    assert scores["bleu"] == pytest.approx(22.313, abs=1e-3)  # 100 · exp(1 - 10/4)


@pytest.mark.parametrize(("reference", "message"), [("a\nb\n", "has 2"), ("\n", "no words")])
def test_an_unusable_reference_gets_a_message(smt, file, reference, message):
    assert message in smt("score", file("hyp", "a\n"), file("ref", reference), status=2).stderr


def test_scoring_imports_nothing_heavy(file):
    path = file("text", "a b c d\n")
    command = [sys.executable, "-X", "importtime", "-m", "smt", "score", path, path]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "smt.metrics" in imported
    assert not imported & {"numba", "scipy", "nltk", "sacremoses"}


def test_compare_takes_several_runs_and_knows_that_a_lower_wer_is_better(smt, file):
    reference = file("ref", "a b c d\n" * 20)
    runs = file("a1", "a b x x\n" * 20), file("a2", "a x x x\n" * 20)
    better = file("b,1", "a b c x\n" * 20)
    arguments = ("compare", f"{runs[0]},{runs[1]}", better, "--ref", reference, "--metric", "wer")
    comparison = result(smt, *arguments)
    assert comparison["a"] == {"score": 62.5, "low": 50, "high": 75, "runs": [50, 75]}
    assert comparison["difference"] == {"score": -37.5, "low": -50, "high": -25}
    assert comparison["p_value"] < 0.001
    assert "B is better" in smt(*arguments).stdout


@pytest.mark.parametrize("tokenize", ["zh", "intl"])
def test_chrf_ter_and_the_other_tokenisers_are_sacrebleus(smt, file, tokenize):
    from sacrebleu.metrics import BLEU, CHRF, TER

    output = ["«Très bon» thé, dit-il à Li。", "我 用 Word 写了两封信。"]
    references = [["Il dit à Li: «Très bon» thé。", "我用 Word 写了三封信。"], ["Bon thé", "写信"]]
    paths = [file(str(n), "\n".join(lines)) for n, lines in enumerate([output, *references])]
    scores = result(smt, "score", *paths, "--tokenize", tokenize)
    for name, peer in ("bleu", BLEU(tokenize=tokenize)), ("chrf", CHRF()), ("ter", TER()):
        assert scores[name] == pytest.approx(peer.corpus_score(output, references).score)


def test_only_the_segments_of_sgml_are_scored(smt, file):
    wrap = '<{0}set>\n<doc docid="d">\n<seg id="1">{1}</seg>\n</doc>\n</{0}set>\n'.format
    reference = file("ref.sgm", wrap("ref", "we drink green tea"))
    assert result(smt, "score", file("hyp.sgm", wrap("tst", "a b c d")), reference)["bleu"] == 0
    assert result(smt, "score", file("hyp", "we drink green tea"), reference)["bleu"] == 100


def test_text_without_spaces_gets_a_note_unless_it_is_cut(smt, file):
    path = file("text", "私は毎朝お茶を飲みます。\n")
    assert "--tokenize char" in smt("score", path, path).stderr
    assert not smt("score", path, path, "--tokenize", "char").stderr
