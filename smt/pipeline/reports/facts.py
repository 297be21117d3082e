"""Score a run's translations, and gather all that `report.json` holds."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from smt.corpus.corpora import Corpus
from smt.metrics import BLEU, PER, WER, bootstrap_interval, corpus_bleu, signature, smoothed_bleu
from smt.metrics.reporting.tokenizers import TOKENIZERS
from smt.model.sentences import Text
from smt.model.translator import Model
from smt.pipeline.ladder import Translations
from smt.pipeline.tuning import Curve
from smt.text.languages import UNSPACED_LANGUAGES, base_code, is_unsegmented

RUNGS = ("word-based", "phrase-based", "tuned", "reranked")
SHOWN = 5  # sentences of each kind


@dataclass(frozen=True)
class Outcome:
    """What a run has made."""

    corpus: Corpus
    model: Model
    seed: int
    curves: list[Curve]
    dev: Text
    dev_translations: list[Translations]  # by each pass
    test: Text
    rungs: list[Translations]  # of the test set, in the order of `RUNGS`
    further: dict[str, tuple[Text, Translations]]  # the corpus's other test sets

    def line(self, row: int, rung: int = -1) -> str:
        """Return a test translation, written as the corpus is: as tokens or as natural text."""
        source = self.corpus.test.sources[row]
        return self.model.text(self.rungs[rung][row], source, self.corpus.tokenized)

    @cached_property
    def lines(self) -> list[str]:
        return [self.line(row) for row in range(len(self.corpus.test))]


def report_of(outcome: Outcome) -> dict[str, Any]:
    corpus, model = outcome.corpus, outcome.model
    rungs = zip(RUNGS, outcome.rungs, strict=False)
    ladder = [{"name": name, **scores(found, outcome.test)} for name, found in rungs]
    dev = [scores(found, outcome.dev) for found in outcome.dev_translations]
    for rung, on_dev in zip(ladder[RUNGS.index("tuned") :], dev, strict=True):
        rung["dev_bleu"] = on_dev["bleu"]
    test = {key: ladder[-1][key] for key in dev[-1]}
    return {
        "corpus": {
            "name": corpus.name,
            "languages": corpus.languages,
            "pairs": {part: len(getattr(corpus, part)) for part in ("train", "dev", "test")},
            "credit": corpus.credit,
        },
        "test": test if corpus.tokenized else {**test, "cased": cased_bleu(outcome)},
        "dev": dev[-1],
        "other_tests": {
            name: scores(found, text) for name, (text, found) in outcome.further.items()
        },
        "ladder": ladder,
        "tuning": outcome.curves,
        "weights": dict(model.weights),
        "second_weights": dict(model.second_weights),
        "sentences": sentences_to_show(outcome),
        "phrase_pairs": len(model.table),
        "recipe": model.recipe.to_json(),
        "engine": model.engine.name,
        "seed": outcome.seed,
    }


def scores(translations: Translations, text: Text) -> dict[str, Any]:
    """Score tokens as they stand. The interval holds 95% of BLEU's bootstrap samples."""
    bleu = bootstrap_interval(BLEU, BLEU.corpus_statistics(translations, text.references))
    rates = {rate.name: rate.corpus_score(translations, text.references) for rate in (WER, PER)}
    return {"bleu": bleu.score, **rates, "interval": [bleu.low, bleu.high]}


def cased_bleu(outcome: Outcome) -> dict[str, Any]:
    """Score the natural text of `test.out` against the untouched references, as sacreBLEU does."""
    unspaced = base_code(outcome.corpus.languages[1]) in UNSPACED_LANGUAGES
    name = "char" if unspaced or is_unsegmented(outcome.corpus.test.targets) else "13a"
    split = TOKENIZERS[name]
    references = [[split(line)] for line in outcome.corpus.test.targets]
    bleu = corpus_bleu(list(map(split, outcome.lines)), references)
    return {"bleu": bleu, "signature": signature(1, name)}


def sentences_to_show(outcome: Outcome) -> dict[str, list[dict[str, Any]]]:
    """Return samples from all over the test set, and its best and its worst translations."""
    test, lines = outcome.test, outcome.corpus.test
    bleus = smoothed_bleu(BLEU.corpus_statistics(outcome.rungs[-1], test.references))
    rows = [row for row, words in enumerate(test.sources) if words and test.targets[row]]
    # Of perfect translations the longest impress most.
    ranked = sorted(rows, key=lambda row: (-round(bleus[row], 6), -len(test.sources[row])))

    source, target = outcome.model.tokenizer.source, outcome.model.tokenizer.target

    def shown(row: int) -> dict[str, Any]:
        found = [target.unescape(outcome.line(row, n)) for n in range(len(outcome.rungs))]
        return {
            "line": row + 1,
            "source": source.unescape(lines.sources[row]),
            "reference": target.unescape(lines.targets[row]),
            "bleu": float(bleus[row]),
            "translations": dict(zip(RUNGS, found, strict=False)),
        }

    spread = np.unique(np.linspace(0, len(rows), SHOWN, endpoint=False, dtype=int))[: len(rows)]
    chosen = {
        "samples": [rows[n] for n in spread],
        "best": ranked[:SHOWN],
        "worst": ranked[: SHOWN - 1 : -1][:SHOWN],
    }
    return {kind: list(map(shown, found)) for kind, found in chosen.items()}
