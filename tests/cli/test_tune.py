import json

import pytest

from smt.corpus.formats.weights import read_weights

NBEST = """\
0 ||| a wine red , please ||| lm= -9 tm= -1 -1 ||| -2.9
0 ||| a red wine , please ||| lm= -5 tm= -2 -1 ||| -3.5
0 ||| red wine please ||| lm= -4 tm= -2 -3 ||| -5.4
1 ||| where is the station it ||| lm= -8 tm= -1 -1 ||| -2.8
1 ||| where is the station ? ||| lm= -3 tm= -1 -2 ||| -3.3
"""
REFERENCES = "a red wine , please\nwhere is the station ?\n"


@pytest.fixture
def tune(smt, tmp_path):
    def run(*arguments, nbest=NBEST, references=REFERENCES, **options):
        (tmp_path / "nbest").write_text(nbest, encoding="utf-8")
        (tmp_path / "ref").write_text(references, encoding="utf-8")
        return smt("tune", "--nbest", "nbest", "--ref", "ref", *arguments, cwd=tmp_path, **options)

    return run


def test_both_engines_tune_a_list_from_its_own_weights_to_the_same_result(tune):
    fast = json.loads(tune("--json").stdout)
    assert fast["start_bleu"] < 50
    assert fast["bleu"] == fast["oracle_score"] == 100
    assert list(fast["weights"]) == ["lm", "tm_0", "tm_1"]
    assert json.loads(tune("--json", "--engine", "reference", "--jobs", 2).stdout) == fast


def test_written_weights_can_start_the_next_run_which_reports_bleu_for_any_metric(tune, tmp_path):
    tune(
        "--method",
        "simplex+perceptron:epochs=1",
        "--runs",
        2,
        "--out",
        "w",
        "--engine",
        "reference",
    )
    arguments = ["--init", "w", "--metric", "wer", "--held-out", "nbest", "ref", "--json"]
    result = json.loads(tune(*arguments, "--engine", "reference", "--jobs", 1).stdout)
    assert (result["start_bleu"], result["bleu"], result["score"]) == (100, 100, 0)
    assert result["weights"] == read_weights(tmp_path / "w")


@pytest.mark.parametrize(
    ("files", "arguments", "message"),
    [
        ({"nbest": ""}, [], "empty"),
        ({"nbest": NBEST.replace("1 |||", "2 |||")}, [], "skips sentence 1"),
        ({"references": "a red wine\n"}, [], "1 line, but there are 2 n-best lists"),
        ({"references": "\n\n"}, [], "no words"),
        ({"nbest": "0 ||| a ||| ||| 0\n1 ||| b ||| ||| 0\n"}, [], "no features"),
        ({}, ["--init", "other"], "Check their names"),
        ({}, ["--method", "magic"], "Choose from mert"),
        ({}, ["--dev", "dev"], "either --nbest and --ref"),
    ],
)
def test_bad_input_gets_a_message_and_leaves_no_file(tune, tmp_path, files, arguments, message):
    (tmp_path / "other").write_text("LM0= 0.5\n", encoding="utf-8")
    assert (
        message in tune(*arguments, "--out", "w", "--engine", "reference", status=2, **files).stderr
    )
    assert not (tmp_path / "w").exists()
