"""The text that `try` and the challenges work on, and a system small enough to wait for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from smt.core import AlignedPair, Sentence, Tokens, Weights, ngrams
from smt.model.steps import step
from smt.pipeline import walkthrough
from smt.pipeline.presets import COURSE
from smt.pipeline.walkthrough import Lists

PAIRS, SENTENCES = 3000, 100  # as much as the readable code gets through while a student waits
RECIPE = replace(
    COURSE,
    max_length=4,
    options=5,
    nbest=20,
    second_nbest=30,
    iterations=3,
    optimiser="mert:restarts=0",
    second_optimiser="mert:restarts=0",
)


class Text(NamedTuple):
    sources: list[Sentence]
    targets: list[Sentence]


class Material(NamedTuple):
    train: list[AlignedPair]
    dev: Text
    test: Text


@cache
def material(name: str = "starter", pairs: int = PAIRS, held_out: bool = False) -> Material:
    """Students tune on one half of the dev set and test on the other; the test set is held out."""
    from smt.corpus.catalogue import load_corpus

    corpus = load_corpus(name)
    train = corpus.train.select(range(min(pairs, len(corpus.train))))
    half = min(len(corpus.dev) // 2, SENTENCES)
    public = corpus.dev.select(range(half, 2 * half))
    training, dev, test = (
        Text(*part.sentences(corpus.languages, corpus.tokenized))
        for part in (train, corpus.dev.select(range(half)), corpus.test if held_out else public)
    )
    links = train.alignments
    if links is None:
        from smt.align import align

        links = align(*training)
    return Material(list(map(AlignedPair, *training, links)), dev, test)


class Measure(NamedTuple):
    """A score of translations, from statistics that add up over sentences."""

    name: str
    statistics: Callable[[Tokens, Tokens], Sequence[float]]  # of a translation and its reference
    total: Callable[[Any], float]  # from their sum

    def rows(self, translations: Sequence[Tokens], targets: Sequence[Tokens]) -> list[Any]:
        return [self.statistics(*pair) for pair in zip(translations, targets, strict=True)]

    def __call__(self, translations: Sequence[Tokens], targets: Sequence[Tokens]) -> float:
        return float(self.total(np.sum(self.rows(translations, targets), axis=0)))


def shared_and_all(translation: Tokens, target: Tokens) -> tuple[int, int]:
    given, wanted = ({*ngrams(words, 1), *ngrams(words, 2)} for words in (translation, target))
    return 2 * len(given & wanted), len(given) + len(wanted)


OVERLAP = Measure("overlap", shared_and_all, lambda summed: 100 * summed[0] / max(summed[1], 1))
BLEU = Measure(  # by `step`, since the first kits have no sheet 3
    "BLEU",
    lambda translation, target: step("bleu_statistics")(translation, [target]),
    lambda summed: step("bleu_from_statistics")(summed),
)


def overlap(translations: Sequence[Tokens], targets: Sequence[Tokens]) -> float:
    """Return the F-measure, in percent, of each sentence's set of words and pairs of words.

    Sheets 1 and 2 are scored by this, since BLEU would give sheet 3 away.

    >>> overlap([["red", "wine"]], [["red", "rose"]]) == 100 / 3
    True
    """
    return OVERLAP(translations, targets) if translations or targets else 0.0


def bleu(translations: Sequence[Tokens], targets: Sequence[Tokens]) -> float:
    return walkthrough.bleu().corpus_score(translations, [[target] for target in targets])


def to_translate(text: Material) -> tuple[tuple[object, ...], list[Sentence]]:
    """Prepare a challenge whose entry translates: it gets the corpus and the test sources."""
    return (text.train, text.test.sources), text.test.targets


def translate(sheet: int, corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Return what the system makes of the sources after a sheet that needs no dev set."""
    return list(walkthrough.climb(corpus, ([], []), sources, sheet, RECIPE))[-1].translations


def phrase_decoder(text: Material) -> Callable[[Sequence[Sentence], Weights, int], Lists]:
    """Return sheet 4's decoder, from dev or test sources, weights and n to n-best lists."""
    from smt.search import Unigram

    entries = step("build_table")(text.train, walkthrough.table_settings(RECIPE))
    table = walkthrough.usable_table(entries, text.dev.sources + text.test.sources)
    lm = Unigram(pair.target for pair in text.train)
    return partial(walkthrough.phrase_based, table, lm, RECIPE)


def first_pass(text: Material) -> list[Lists]:
    """Return the untuned phrase decoder's n-best lists for the dev set and for the test set."""
    decode = phrase_decoder(text)
    parts = text.dev, text.test
    return [decode(part.sources, RECIPE.weights, RECIPE.second_nbest) for part in parts]
