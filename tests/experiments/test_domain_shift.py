from dataclasses import replace

import pytest

from smt.corpus.corpora import Bitext
from smt.experiments.domain_shift import domain_shift
from smt.experiments.domains import domains, other_domain
from smt.experiments.figures import bleu
from smt.experiments.recipes import STANDARD
from smt.experiments.second_stage import choose_methods, second_stage
from smt.text.tokenizer import Tokenizer

TINY = replace(STANDARD, iterations=1, nbest=10, optimiser="mert:restarts=0")
METHOD = "perceptron:epochs=2,rate=0.01"
# Each pair has five words a side, of which the number alone is unknown.
OTHER = Bitext(
    [f"Je voudrais {n} billets." for n in range(7001, 7017)],
    [f"I would like {n}." for n in range(7001, 7017)],
)


@pytest.fixture(scope="module")
def findings(lab, corpus):
    return domain_shift(lab, corpus, ("other", OTHER), TINY, 1, METHOD)


@pytest.fixture(scope="module")
def model(lab, corpus):
    return lab.train(TINY, corpus).model


def test_the_other_text_is_cut_in_order_and_no_pair_is_lost_or_used_twice(model, corpus):
    devs, tests = domains(model.tokenizer, corpus, "other", OTHER)
    cuts = [devs["other"].tuning, devs["other"].held_out, tests["other test"]]
    assert [len(cut.sources) for cut in cuts] == [4, 2, 10]
    assert [int(source[2]) for cut in cuts for source in cut.sources] == list(range(7001, 7017))
    assert devs["both"].tuning == devs["dev"].tuning + devs["other"].tuning


def test_raw_text_is_spelled_like_a_tokenised_training_text_on_both_sides(corpus):
    tokenizer = Tokenizer.learn(("fr", "en"), ["l&apos; eau ."], ["it &apos;s water ."], True)
    _, tests = domains(tokenizer, corpus, "other", Bitext(["L’eau."] * 8, ["It's water."] * 8))
    assert tests["other test"].sources[0] == ("l&apos;", "eau", ".")
    assert tests["other test"].targets[0] == ("it", "&apos;s", "water", ".")


def test_the_news_is_all_of_ntrex_in_its_own_order(data):
    news = other_domain(None, ("fr", "en"), None)
    lines = (data / "ntrex/newstest2019-src.eng.txt").read_text("utf-8").splitlines()
    assert [news.targets[0], news.targets[-1], len(news)] == [lines[0], lines[-1], 1997]


def test_unknown_words_are_counted_among_running_words(findings):
    row = findings.tables["sets"].rows[-1]
    assert (row["source unknown, %"], row["target unknown, %"]) == (20, 20)


def test_each_gain_is_on_the_mert_run_that_the_perceptron_went_on_from(findings):
    def by_system(table):
        rows = findings.tables[table].rows
        return {(row["MERT on"], row["then perceptron on"]): row["test"] for row in rows}

    scores, gains = by_system("scores"), by_system("gains")
    assert len(gains) == 9
    assert any(gain.difference for gain in gains.values())
    for (first, second), gain in gains.items():
        lead = scores[first, second].mean - scores[first, None].mean
        assert gain.difference == pytest.approx(lead)
    assert findings.tables["epochs"].rows[0]["test"] == scores["dev", None]


def test_the_perceptron_stops_at_its_best_epoch_on_held_out_text(lab, model, corpus):
    home = domains(model.tokenizer, corpus, "other", OTHER)[0]["dev"]
    run = second_stage(lab, model, home, "perceptron:epochs=4,rate=0.03", 0, "Perceptron")
    scores = bleu([lab.statistics(own, home.held_out, "") for own in run.models]).runs
    assert len(set(scores[1:])) > 1
    assert run.stop >= 1
    assert scores[run.stop] == max(scores[1:])


def test_held_out_text_chooses_among_several_rates(lab, model, corpus):
    home = domains(model.tokenizer, corpus, "other", OTHER)[0]["dev"]
    methods = [f"perceptron:epochs=1,rate={rate}" for rate in (30, 0.001, 10)]
    chosen, table = choose_methods(lab, model, {"dev": home}, methods)
    scores = [second_stage(lab, model, home, m, 0, "dev, then dev").held_out for m in methods]
    assert [table.rows[0][method] for method in methods] == scores
    assert chosen == {"dev": methods[scores.index(max(scores))]} and len(set(scores)) > 1
