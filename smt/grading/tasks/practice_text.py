"""The text that `try` and the challenges work on, and a system small enough to wait for."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from smt.core import AlignedPair, Candidate, Sentence, Tokens, ngrams
from smt.pipeline import walkthrough
from smt.pipeline.presets import COURSE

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


def overlap(translations: Sequence[Tokens], targets: Sequence[Tokens]) -> float:
    """Return the F-measure, in percent, of each sentence's set of words and pairs of words.

    Sheets 1 and 2 are scored by this, since BLEU would give sheet 3 away.

    >>> overlap([["red", "wine"]], [["red", "rose"]]) == 100 / 3
    True
    """
    shared = total = 0
    for pair in zip(translations, targets, strict=True):
        given, wanted = ({*ngrams(words, 1), *ngrams(words, 2)} for words in pair)
        shared += 2 * len(given & wanted)
        total += len(given) + len(wanted)
    return 100 * shared / max(total, 1)


def bleu(translations: Sequence[Tokens], targets: Sequence[Tokens]) -> float:
    from smt.metrics import BLEU

    return BLEU.corpus_score(translations, [[target] for target in targets])


def to_translate(text: Material) -> tuple[tuple[object, ...], list[Sentence]]:
    """Prepare a challenge whose entry translates: it gets the corpus and the test sources."""
    return (text.train, text.test.sources), text.test.targets


def translate(sheet: int, corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Return what the system makes of the sources after a sheet that needs no dev set."""
    return list(walkthrough.climb(corpus, ([], []), sources, sheet, RECIPE))[-1].translations


def first_pass(text: Material) -> list[list[list[Candidate]]]:
    """Return the untuned phrase decoder's n-best lists for the dev set and for the test set."""
    from smt.phrases import build_table
    from smt.search import Unigram

    entries = build_table(text.train, walkthrough.table_settings(RECIPE))
    table = walkthrough.usable_table(entries, text.dev.sources + text.test.sources)
    lm = Unigram(pair.target for pair in text.train)
    return [
        walkthrough.phrase_based(
            table, lm, RECIPE, part.sources, RECIPE.weights, RECIPE.second_nbest
        )
        for part in (text.dev, text.test)
    ]
