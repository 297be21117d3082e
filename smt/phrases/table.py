"""The phrase table as a decoder sees it: for each source phrase, a tree of translation options."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from smt.core import (
    Features,
    LanguageModel,
    Link,
    Sentence,
    Span,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.phrases.prefix_tree import PrefixTree


@dataclass(frozen=True, slots=True)
class Option:
    """One translation of a source phrase."""

    target: Sentence
    features: Features
    links: tuple[Link, ...] = ()  # counted from the start of each phrase
    orientations: tuple[float, ...] = ()  # log probabilities: see reordering/orientations.py


PhraseTable = PrefixTree[PrefixTree[Option]]
Entry = tuple[Sentence, Option]  # a source phrase and one of its translations

COPY_FEATURES: Features = {"unknown": 1.0, "word_penalty": -1.0, "phrase_penalty": 1.0}


def table_of(pairs: Iterable[Entry]) -> PhraseTable:
    """Put source phrases and their options into a prefix tree of prefix trees."""
    table: PhraseTable = PrefixTree()
    for source, option in pairs:
        translations = table.get(source)
        if translations is None:
            translations = PrefixTree()
            table.put(source, translations)
        translations.put(option.target, option)
    return table


def entries(table: PhraseTable) -> Iterator[Entry]:
    """Yield each source phrase with each of its options."""
    for source, translations in table.items():
        for _, option in translations.items():
            yield source, option


def options_from(source: Tokens, start: int, table: PhraseTable) -> Iterator[tuple[Span, Option]]:
    """Yield the options for each phrase that begins at `start`.

    A word with no entry of its own may be copied, even if longer phrases hold it: they may not
    fit, and every sentence must get a translation.

    >>> [(span, option.target) for span, option in options_from(["Zoë"], 0, PrefixTree())]
    [((0, 1), ('Zoë',))]
    """
    if table.get([source[start]]) is None:
        yield (start, start + 1), Option((source[start],), COPY_FEATURES, ((0, 0),))
    for end, translations in table.matches(source, start):
        for _, option in translations.items():
            yield (start, end), option


def estimate(option: Option, lms: Mapping[str, LanguageModel], weights: Weights) -> float:
    """Return an option's score out of context: the language models see its own words alone."""
    lm_scores = {
        name: score_words(lm, lm.no_context(), option.target)[0] for name, lm in lms.items()
    }
    return weighted_score(option.features, weights) + weighted_score(lm_scores, weights)


def best_options(
    table: PhraseTable, lms: Mapping[str, LanguageModel], weights: Weights, limit: int = 20
) -> PhraseTable:
    """Return the table with only the `limit` most promising translations of each source phrase."""
    kept: list[Entry] = []
    for source, translations in table.items():
        options = [option for _, option in translations.items()]
        if len(options) > limit:
            options.sort(key=lambda o: (-estimate(o, lms, weights), len(o.target)))
        kept += [(source, option) for option in options[:limit]]
    return table_of(kept)
