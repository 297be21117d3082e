import logging
import re
import subprocess
import sys
from dataclasses import replace

import pytest
import sacrebleu

import smt as package
from smt.core import SmtError
from smt.corpus.corpora import Bitext
from smt.text.splitting import tokenize
from tests.pipeline.small import Run, lines_of, write_lines


def redone(caplog, work):
    """Return the titles of the stages that were not found done."""
    caplog.clear()
    with caplog.at_level(logging.INFO, "smt"):
        work()
    return {m[1] for text in caplog.messages if (m := re.fullmatch(r"(.*): [0-9.]+ s", text))}


def test_the_report_has_the_ladder_and_ends_at_the_test_score(small):
    report = small.report
    names = ["word-based", "phrase-based", "tuned", "reranked"]
    assert [rung["name"] for rung in report["ladder"]] == names
    for rung in report["ladder"]:
        assert rung["interval"][0] < rung["bleu"] < rung["interval"][1]
        assert re.search(rf"{rung['name']} +{rung['bleu']:.2f} ", small.printed.stdout)
    assert all(report["test"][key] == report["ladder"][-1][key] for key in ("bleu", "wer", "per"))
    assert (
        report["dev"]["bleu"] >= report["ladder"][2]["dev_bleu"] > report["tuning"][0][0]["score"]
    )
    assert {"phrases", "tune", "test", "total"} <= set(report["seconds"])


def test_both_scores_are_those_of_sacrebleu(small):
    out, references = lines_of(small.out / "test.out"), lines_of(small.texts / "test.en")
    assert small.report["test"]["cased"]["bleu"] == pytest.approx(
        sacrebleu.corpus_bleu(out, [references]).score
    )
    model = package.load(small.model)
    found = model.best(map(model.tokens, lines_of(small.texts / "test.fr")))
    wanted = [" ".join(tokenize(line, "en")) for line in references]
    peer = sacrebleu.corpus_bleu(list(map(" ".join, found)), [wanted], tokenize="none")
    assert small.report["test"]["bleu"] == pytest.approx(peer.score)


def test_the_result_does_not_depend_on_the_jobs_or_the_folder(small, tmp_path):
    other = Run(small.texts, tmp_path)
    other.here(jobs=1)
    assert other.results() == small.results()


def test_a_change_redoes_just_what_depends_on_it(copy, caplog):
    assert redone(caplog, copy.here) == set()
    second = {"Tuning the second pass", "Translating the test set"}
    assert redone(caplog, lambda: copy.here("second_nbest=5")) == second
    assert redone(caplog, lambda: copy.here("iterations=1")) == {"Tuning", *second}
    phrases = {"Phrase table", "Translating with the starting weights", "Tuning", *second}
    assert redone(caplog, lambda: copy.here("tight=true")) == phrases
    corpus = copy.corpus()
    shorter = replace(corpus, test=corpus.test.select(range(5)))
    stages = redone(caplog, lambda: copy.here(corpus=shorter))
    assert len(stages) == 3 and all(title.startswith("Translating") for title in stages)


def test_a_damaged_stage_is_done_again(copy, small, caplog):
    [file] = copy.out.glob(".stages/phrases-*/result/features.npy")
    file.write_bytes(file.read_bytes()[:1000])
    assert redone(caplog, copy.here) == {"Phrase table"}
    assert copy.results() == small.results()


def test_the_reference_engine_agrees_and_never_imports_numba(small, tmp_path):
    (tmp_path / "numba.py").write_text("raise AssertionError('Numba was imported')")
    other = Run(small.texts, tmp_path / "run")
    arguments = [*other.arguments(), "--engine", "reference", "--jobs", "2"]
    subprocess.run([sys.executable, "-m", "smt", *arguments], cwd=tmp_path, check=True)
    assert other.report["ladder"][:2] == small.report["ladder"][:2]
    assert other.report["tuning"][0][0] == small.report["tuning"][0][0]


def test_one_tsv_file_is_enough_and_its_faults_are_shown(smt, texts, tmp_path):
    pairs = zip(lines_of(texts / "train.fr"), lines_of(texts / "train.en"), strict=True)
    lines = [*map("\t".join, pairs), "word " * 120 + "\tmot"]
    file = write_lines(tmp_path / "mine.tsv", lines)
    seen = write_lines(tmp_path / "seen.tsv", lines[:10])
    brief = ["--set", "iterations=0", "--no-second-pass", "--dev", seen]
    done = smt("run", "--train", file, "--langs", "fr,en", *brief, cwd=tmp_path)
    for note in (
        "also occur in the training data",
        "are held out",
        "Skipped 1 of the training pairs",
    ):
        assert note in done.stderr
    assert len(Run(texts, tmp_path / "runs" / "mine.tsv").report["ladder"]) == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--train", "x"], "--langs"), (["starter", "--train", "x"], "Choose one")],
)
def test_contradictory_options_are_refused(smt, tmp_path, arguments, message):
    assert message in smt("run", *arguments, status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_an_alignment_without_links_is_no_basis_for_a_model(small, tmp_path):
    corpus = small.corpus()
    unlinked = replace(corpus.train, alignments=[frozenset()] * len(corpus.train))
    with pytest.raises(SmtError, match="No phrase pair"):
        Run(small.texts, tmp_path).here(corpus=replace(corpus, train=unlinked))


def test_a_lexicon_teaches_words_that_the_text_lacks(copy):
    assert package.load(copy.model).translate("ornithorynque") == "ornithorynque"
    copy.here("iterations=0", lexicon=Bitext(["ornithorynque"], ["platypus"]))
    assert package.load(copy.model).translate("ornithorynque") == "platypus"


@pytest.mark.parametrize("setting", ["aligners+=cla", "resegment=true", "chunk_length=5"])
def test_a_further_alignment_adds_to_the_phrases(copy, small, setting):
    def pairs(run):
        return {(s, option.target) for s, option in package.load(run.model).table.entries()}

    copy.here(setting, "iterations=0", "second_pass=none")
    assert pairs(copy) > pairs(small)


def test_sparse_weights_reach_the_model_and_both_passes(copy):
    report = copy.here("sparse=word_pairs,deleted_words", "optimiser=mira", "runs=2")
    model = package.load(copy.model)
    for weights in model.weights, model.second_weights:
        assert any(name.startswith("pair:") and weight for name, weight in weights.items())
    assert len(report["tuning"]) == 2
    source = (copy.texts / "test.fr").read_text("utf-8")
    assert model.translate(source) == (copy.out / "test.out").read_text("utf-8")


def test_odd_tokens_and_empty_lines_go_through_a_whole_run(tmp_path, small):
    odd = ["|||", "|", "#", "[x]", "<s>", "</s>", "<unk>", "NULL", "&apos;", "&amp;lt;", "<b>"]
    sources = [f"{a} et {b} ici" for a in odd for b in odd]
    targets = [f"{a} and {b} here" for a in odd for b in odd]
    links = [frozenset((n, n) for n in range(4))] * len(sources)
    test = Bitext([sources[-1], "", *sources[:12]], [targets[-1], "", *targets[:12]])
    parts = {"train": Bitext(sources, targets, links), "dev": test.select([2, 3]), "test": test}
    run = Run(small.texts, tmp_path)
    run.here(corpus=replace(small.corpus(), tokenized=True, **parts))
    assert lines_of(run.out / "test.out") == test.targets
    page = (run.out / "report.html").read_text("utf-8")
    assert "&lt;b&gt; and &lt;b&gt; here" in page and "<b> and" not in page


def test_the_page_shows_the_run_and_fetches_nothing(small, browser):
    with browser.new_page(viewport={"width": 420, "height": 800}) as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address := (small.out / "report.html").as_uri())
        shown = page.inner_text("body")
        assert page.evaluate("document.documentElement.scrollWidth") <= 420
    assert requests == [address]
    assert all(f"{rung['bleu']:.2f}" in shown for rung in small.report["ladder"])
    assert small.report["sentences"]["worst"][0]["reference"] in shown
    assert "lm4" in shown
