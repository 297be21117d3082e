import json

import pytest

TINY = ["--set", "iterations=0", "--set", "nbest=2", "--set", "beam=2", "--set", "tuning_beam=2"]


def test_an_experiment_prints_what_it_writes_and_is_taken_up_again(smt, tmp_path):
    command = ["experiment", "optimisers", "starter", "--method", "mira", "--seeds", 1, *TINY]
    first = smt(*command, cwd=tmp_path)
    out = tmp_path / "runs/optimisers-starter"
    assert first.stdout == (out / "results.md").read_text("utf-8")
    assert (out / "plot.svg").read_text("utf-8").startswith("<svg")
    written = json.loads((out / "results.json").read_bytes())
    assert [row["method"] for row in written["methods"]] == ["untuned", "mira"]

    again = smt(*command, "--json", "--jobs", 1, cwd=tmp_path)
    assert json.loads(again.stdout) == written
    assert "mira, seed 0: done earlier" in again.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["optimisers", "starter", "--method", "mirra"], "There is no method 'mirra'"),
        (["optimisers", "starter", "--set", "optimiser=pro"], "part of this experiment's design"),
        (["domain-shift", "starter", "--perceptron", "pro"], "pro is not one online method"),
        (["domain-shift", "starter", "--other", "short.tsv"], "Give at least 8"),
        (["two-pass", "starter", "--lexicon", "none.tsv"], "There is no file none.tsv"),
    ],
)
def test_bad_input_is_refused_before_any_work(smt, tmp_path, arguments, message):
    (tmp_path / "short.tsv").write_text("Bonjour.\tHello.\nMerci.\tThanks.\n", "utf-8")
    assert message in smt("experiment", *arguments, status=2, cwd=tmp_path).stderr
    assert not (tmp_path / "runs").exists()
