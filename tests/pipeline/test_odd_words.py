"""Words that look like markup, and empty lines, through one command after another."""

import json

import pytest

from smt.corpus.formats.nbest import read_nbest
from tests.corpus.words import AWKWARD
from tests.pipeline.small import lines_of, write_lines

PAIRS = [(a, b) for a in AWKWARD for b in AWKWARD]
SOME = list(zip(AWKWARD, reversed(AWKWARD), strict=True))


def sentences(form, pairs):
    first, *rest = (form.format(*pair) for pair in pairs)
    return [first, "", *rest]


SOURCES, TARGETS = sentences("{} et {} ici", SOME), sentences("{} and {} here", SOME)
TOKENS = [line.lower() for line in TARGETS]


@pytest.fixture(scope="module")
def run(smt, tmp_path_factory):
    """Return the command line, in a folder where a model has been trained on the raw text."""
    folder = tmp_path_factory.mktemp("odd")
    for name, pairs in {"train": PAIRS, "test": SOME}.items():
        write_lines(folder / f"{name}.fr", sentences("{} et {} ici", pairs))
        write_lines(folder / f"{name}.en", sentences("{} and {} here", pairs))
    write_lines(folder / "tokens", TOKENS)

    def run(line, **options):
        return smt(*line.split(), cwd=folder, **options)

    settings = "--set iterations=0 --set max_length=1 --set second_nbest=2 --jobs 1"
    run.printed = run(f"run --train train --dev test --test test --langs fr,en {settings} --out r")
    run.folder = folder
    return run


def test_a_run_on_raw_text_writes_them_as_they_came_and_counts_the_empty_pair(run):
    assert lines_of(run.folder / "r/test.out") == TARGETS
    assert "empty side" in run.printed.stderr
    assert "NaN" not in (run.folder / "r/report.json").read_text("utf-8")


def test_they_survive_export_and_import(run):
    run("export r --out moses")
    run("import moses/moses.ini --out back --langs fr,en")
    # Moses's files hold the model's lower-cased tokens, and nothing about capitals.
    assert run("translate back test.fr").stdout.lower().splitlines() == TOKENS


def test_they_survive_nbest_lists_and_reranking(run):
    run("translate r test.fr --nbest 2 --derivations --out lists")
    best = [" ".join(nbest[0].words) for nbest in read_nbest(run.folder / "lists")]
    assert best == TOKENS
    done = run("rerank lists --ref tokens --engine reference --jobs 1")
    assert done.stdout.splitlines() == TOKENS


def test_they_survive_word_graphs(run):
    run("graph decode r test.fr --out graphs")
    assert json.loads(run("graph oracle graphs tokens --json").stdout)["oracle_wer"] == 0
