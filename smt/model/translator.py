"""A trained system that translates: the first pass, the second, and text in and out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

import numpy as np

from smt.core import AlignedPair, Candidate, Sentence, SmtError, Tokens, Weights
from smt.core.parallel import pieces
from smt.corpus.bitexts import bitext_files, read_bitext_files
from smt.corpus.charsets import FilePath, shown
from smt.corpus.folders import read_json
from smt.corpus.limits import MAX_NBEST_SIZE
from smt.corpus.relinking import aligners_words
from smt.engine.arrays import ranges, spell
from smt.engine.lists import FlatLists
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.engine.rerank.reranking import rerank
from smt.lexicon import WordTable
from smt.model.engines import Engine
from smt.model.first_pass import System
from smt.model.recipe import Recipe
from smt.model.sentences import Text, checked, model_tokens, tokenised_if_raw, tokens_of
from smt.search import Beam, SearchGraph
from smt.text.tokenizer import Tokenizer

if TYPE_CHECKING:
    from smt.engine.rerank.second_pass import SecondPass

WORK_AT_ONCE = 100_000  # candidates
SENTENCES_AT_ONCE = 500
SEARCH_KEYS = ("beam", "threshold", "options", "distortion_limit", "second_nbest", "weights")


@dataclass(frozen=True, repr=False)
class Model:
    """What `smt.load` returns. Its parts are read from their folders when first used."""

    recipe: Recipe
    parts: Mapping[str, Path]  # by their place in a model directory
    system: System
    engine: Engine
    weights: Weights
    second_weights: Weights = field(default_factory=dict)  # empty without a second pass

    @classmethod
    def of(cls, recipe: Recipe, parts: Mapping[str, Path], engine: Engine) -> Self:
        """Put parts together, with the recipe's starting weights and no second pass yet."""
        lms = tuple((n.removeprefix("lms/"), p) for n, p in parts.items() if n.startswith("lms/"))
        limits = recipe.distortion_limit or 0, recipe.options, recipe.sparse
        return cls(recipe, parts, System(parts["table"], lms, *limits), engine, recipe.weights)

    def __repr__(self) -> str:
        return f"<smt model, {' to '.join(self.languages)}, {len(self.table):,} phrase pairs>"

    def translate(self, text: str, tokenized: bool = False) -> str:
        """Translate raw text, a sentence to a line. With `tokenized`, tokens go in and come out."""
        lines = text.split("\n")
        translations = self.best([self.tokens(line, tokenized) for line in lines])
        pairs = zip(translations, lines, strict=True)
        return "\n".join(self.text(words, line, tokenized) for words, line in pairs)

    def tokens(self, line: str, tokenized: bool = False) -> Sentence:
        if not tokenized:
            return self.tokenizer.tokenize(line)
        if (whole := aligners_words(line)) == line.split():
            return tuple(whole)
        known = set(whole).intersection(
            self.table.source_words
        )  # Moses's may hold a no-break space
        return tuple(part for word in whole for part in ([word] if word in known else word.split()))

    def text(self, words: Sentence, source_line: str, tokenized: bool = False) -> str:
        return " ".join(words) if tokenized else self.tokenizer.detokenize(words, source_line)

    def read(self, prefix: FilePath, tokenized: bool, encoding: str | None) -> Text:
        """Read a dev or test set. Unless `tokenized`, it is written as the training text was."""
        return self.read_files(bitext_files(prefix, self.languages), tokenized, encoding)

    def read_files(self, paths: Sequence[Path], tokenized: bool, encoding: str | None) -> Text:
        lines = read_bitext_files(list(paths), self.languages, encoding)
        if tokenized:
            return tokens_of(lines, self.languages, True)
        text = model_tokens(lines, self.tokenizer)
        if self.tokenizer.tokenized:
            words = self.table.source_words, self.table.target_words
            names = shown(paths[0]), shown(paths[-1])
            return tokenised_if_raw(text, self.tokenizer, words, names)
        return text

    def best(self, sentences: Iterable[Tokens]) -> list[Sentence]:
        """Return the translation of each tokenised sentence."""
        return [words for lists in self.lists(sentences, 1) for words in winners(lists)]

    def n_best(self, sentences: Iterable[Tokens], n: int) -> list[list[Candidate]]:
        """Return up to n distinct translations of each tokenised sentence, best first."""
        return [nbest for lists in self.lists(sentences, n) for nbest in lists.lists()]

    def lists(self, sentences: Iterable[Tokens], n: int) -> Iterator[FlatLists]:
        """Yield the final n-best lists, for as many sentences at a time as memory allows."""
        if not 1 <= n <= MAX_NBEST_SIZE:
            raise SmtError(
                f"A list cannot hold {n:,} translations. Choose 1 to {MAX_NBEST_SIZE:,}."
            )
        size = max(n, self.recipe.second_nbest) if self.second_weights else n
        for batch in batches(list(map(checked, sentences)), size):
            lists = self.first_pass(batch, size)
            yield cut(self.reranked(batch, lists), n) if self.second_weights else lists

    def first_pass(self, sentences: Sequence[Sentence], n: int) -> FlatLists:
        return self.engine.decoder(self.system, sentences, self.beam)(self.weights, n)

    def reranked(self, sentences: Sequence[Sentence], lists: FlatLists) -> FlatLists:
        return rerank(self.engine.extend(self.second_pass, sentences, lists), self.second_weights)

    def graph(self, sentence: Tokens) -> SearchGraph:
        """Return the first pass's search graph."""
        return self.engine.graph(self.system, checked(sentence), self.weights, self.beam)

    def changed(self, settings: Sequence[str], keys: Sequence[str] = SEARCH_KEYS) -> Self:
        """Apply settings as `--set` takes them, of those keys that need no new training."""
        if not settings:
            return self
        before = replace(self.recipe, weights=self.weights)
        after = before.changed(settings)
        fixed = [key for key in vars(after) if getattr(after, key) != getattr(before, key)]
        if fixed := [key for key in fixed if key not in keys]:
            raise SmtError(f"{fixed[0]} is settled in training. Here, set {', '.join(keys)}.")
        if after.distortion_limit is None or after.beam is None:
            raise SmtError("Only training can choose a distortion limit or a beam. Give a number.")
        new = {n: w for n, w in after.weights.items() if w != self.weights.get(n)}
        if unknown := [n for n in new if ":" not in n and n not in (*self.weights, "distortion")]:
            raise SmtError(f"This model has no feature {unknown[0]!r}. Its manifest lists them.")
        limits = after.distortion_limit, after.options, after.sparse
        system = System(self.system.table_folder, self.system.lm_folders, *limits)
        recipe = replace(after, weights=self.recipe.weights)
        return replace(self, recipe=recipe, system=system, weights=after.weights)

    def first_pass_only(self, weights: Weights | None = None) -> Self:
        """Return the model without its second pass, and perhaps with other weights."""
        return replace(
            self, weights=self.weights if weights is None else weights, second_weights={}
        )

    @property
    def languages(self) -> tuple[str, str]:
        return self.tokenizer.source.language, self.tokenizer.target.language

    @property
    def beam(self) -> Beam:
        return Beam(self.recipe.beam or Beam().size, self.recipe.threshold)

    @property
    def table(self) -> FlatTable:
        return self.system.table

    @property
    def lms(self) -> dict[str, FlatLM]:
        return self.system.lms

    @cached_property
    def tokenizer(self) -> Tokenizer:
        return Tokenizer.from_json(read_json(self.parts["tokenizer"] / "tokenizer.json"))

    @cached_property
    def second_pass(self) -> "SecondPass":
        """The second pass's features; none, if the model has no second pass."""
        from smt.engine.rerank.second_pass import SecondPass

        folder = self.parts.get("second_pass")
        return SecondPass.load(folder) if folder else SecondPass({})

    @cached_property
    def words(self) -> WordTable:
        """The pruned word table. That of an imported model is empty."""
        folder = self.parts.get("words")
        return WordTable(**read_json(folder / "words.json")) if folder else WordTable({}, {})

    def examples(self, part: str) -> list[AlignedPair]:
        """Return up to 1,500 pairs of "train", aligned, or of "dev". An imported model has none."""
        folder = self.parts.get("examples")
        found = read_json(folder / f"{part}.json") if folder else []
        return [AlignedPair(s, t, frozenset(map(tuple, links))) for s, t, links in found]


def batches(sentences: Sequence[Sentence], n: int) -> list[Sequence[Sentence]]:
    return pieces(sentences, max(1, min(SENTENCES_AT_ONCE, WORK_AT_ONCE // n)))


def cut(lists: FlatLists, n: int) -> FlatLists:
    starts = lists.offsets[:-1]
    return lists.take(*ranges(starts, np.minimum(starts + n, lists.offsets[1:])))


def winners(lists: FlatLists) -> list[Sentence]:
    return spell(lists.words.take(lists.offsets[:-1]), lists.vocabulary)
