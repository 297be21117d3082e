"""The course's system in memory, sheet by sheet: the shortest way to see how the parts join.

There are no files, processes or engine here, and a sheet is imported only when it is reached, so
this also runs in a student's kit. `smt run` does the same with stages that it can take up again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from functools import partial
from typing import Any, NamedTuple

from smt.core import NULL, AlignedPair, Candidate, LanguageModel, Sentence, Weights
from smt.model.recipe import Recipe
from smt.model.steps import step
from smt.pipeline.presets import COURSE

Sentences = Sequence[Sentence]
Lists = list[list[Candidate]]


class Rung(NamedTuple):
    """The translations of the test set after one step of the ladder."""

    name: str
    translations: list[Sentence]


def climb(
    train: Sequence[AlignedPair],
    dev: tuple[Sentences, Sentences],
    test: Sentences,
    sheet: int,
    recipe: Recipe = COURSE,
) -> Iterator[Rung]:
    """Yield each rung that sheets 1 to `sheet` reach. Sheet 3 adds no rung: it gives `scores`."""
    words = pruned_words(train, recipe.word_options)
    yield Rung("word for word", [word_for_word(source, words.direct) for source in test])
    if sheet < 2:
        return
    from smt.search import Unigram

    targets = [pair.target for pair in train]
    unigram = Unigram(targets)
    yield Rung("word-based", word_based(test, words, unigram, recipe.word_weights))
    if sheet < 4:
        return
    entries = step("build_table")(train, table_settings(recipe))
    decode = partial(phrase_based, usable_table(entries, [*dev[0], *test]), unigram, recipe)
    yield Rung("phrase-based", firsts(decode(test, recipe.weights, 1)))
    if sheet < 5:
        return
    from smt.tuning import Pool

    pool = partial(Pool.of, references=[[target] for target in dev[1]], metric=bleu())
    run = step("tune")(
        lambda weights: pool(decode(dev[0], weights, recipe.nbest)),
        recipe.weights,
        recipe.optimiser,
        recipe.iterations,
    )
    weights = list(run)[-1].best_weights
    yield Rung("tuned", firsts(decode(test, weights, 1)))
    if sheet < 6:
        return
    from smt.rerank import language_model

    features = {"lm4": partial(language_model, step("train")(targets, 4))}

    def extended(sources: Sentences) -> Lists:
        lists = decode(sources, weights, recipe.second_nbest)
        return [step("extend")(*pair, features) for pair in zip(sources, lists, strict=True)]

    second_weights = step("optimise")(pool(extended(dev[0])), weights, recipe.second_optimiser)
    yield Rung("reranked", firsts([step("rerank")(n, second_weights) for n in extended(test)]))


def pruned_words(train: Sequence[AlignedPair], top: int) -> Any:
    """Return the word table with each source word's `top` translations."""
    return pruned_direct(step("word_table")(train), top)


def pruned_direct(table: Any, top: int) -> Any:
    """The inverse table stays whole: it is only asked about the translations that are left."""
    return replace(table, direct=step("prune_table")(table.direct, top))


def word_for_word(source: Sentence, direct: Any) -> Sentence:
    """Give each word its likeliest translation, which may be none. Copy an unknown word."""
    choices = (direct.get(word) or {word: 1.0} for word in source)
    likeliest = (max(sorted(choice), key=choice.__getitem__) for choice in choices)
    return tuple(word for word in likeliest if word != NULL)


def word_based(
    sources: Sentences, words: Any, lm: LanguageModel, weights: Weights
) -> list[Sentence]:
    graphs = (step("decode_words")(source, words, lm, weights) for source in sources)
    return firsts([step("n_best")(graph, 1) for graph in graphs])


def table_settings(recipe: Recipe) -> Any:
    from smt.phrases import TableSettings

    values = {key.name: getattr(recipe, key.name) for key in fields(TableSettings)}
    return TableSettings(**{name: value for name, value in values.items() if value is not None})


def usable_table(entries: Iterator[Any], sources: Sentences) -> Any:
    """Return the table of the entries whose source phrase occurs in these sentences."""
    phrases = {s[start:end] for s in sources for end in range(len(s) + 1) for start in range(end)}
    return step("table_of")(entry for entry in entries if entry[0] in phrases)


def phrase_based(
    table: Any, lm: LanguageModel, recipe: Recipe, sources: Sentences, weights: Weights, n: int
) -> Lists:
    table = step("best_options")(table, {"lm": lm}, weights, recipe.options)
    graphs = (step("decode_monotone")(source, table, lm, weights) for source in sources)
    return [step("n_best")(graph, n) for graph in graphs]


def firsts(lists: Lists) -> list[Sentence]:
    return [nbest[0].words for nbest in lists]


def bleu() -> Any:
    """Return BLEU as a metric, put together from whatever stands in for its two halves."""
    from smt.metrics import Metric

    return Metric("bleu", step("bleu_statistics"), step("bleu_from_statistics"))


def scores(translations: Sentences, targets: Sentences) -> dict[str, float]:
    """Return BLEU, WER and PER in percent, against one reference for each sentence."""
    references = [[target] for target in targets]
    return {
        "bleu": bleu().corpus_score(translations, references),
        "wer": step("word_error_rate")(translations, references),
        "per": step("position_independent_error_rate")(translations, references),
    }
