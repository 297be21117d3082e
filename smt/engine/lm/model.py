"""The flat twin of a language model: its table, its words, and the way to and from files."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from smt.core import BOS, EOS, UNK, InputError, Sentence
from smt.corpus.formats.arpa import NEVER, Entry
from smt.engine.arrays import Array, Vocabulary, map_array
from smt.engine.lm.table import NARROW, RECORD, Level, Tree, build_table
from smt.lm import ClassModel, NgramModel

MARKERS = (UNK, EOS, BOS)  # the first three ids of every model
CHUNK = 1 << 16  # n-grams spelled out at a time


@dataclass(frozen=True, eq=False)
class FlatLM:
    """The twin of an `NgramModel` or a `ClassModel`. `query.advance` walks its table."""

    table: Array = field(repr=False)
    symbols: list[str] = field(repr=False)  # what each id stands for: a word, or a class of words
    vocabulary: Vocabulary = field(repr=False)  # each word's id; the words of a class share one
    order: int

    empty_state = 0
    unk = MARKERS.index(UNK)
    eos = MARKERS.index(EOS)

    @property
    def start_state(self) -> int:
        return int(self.table["next"][1 + MARKERS.index(BOS)])

    @classmethod
    def of(cls, model: NgramModel | ClassModel) -> "FlatLM":
        """Flatten a readable model."""
        if isinstance(model, ClassModel):
            return cls.of(model.ngrams).for_words(model.classes)
        # Pruning may have removed the n-gram that leads to a state. It gets what backing off gives.
        stored = {(BOS,): NEVER, **model.log_probabilities}
        for state in sorted(model.states.difference(stored, [()])):
            stored[state] = model.log_probability(state[:-1], state[-1])
        by_order: list[list[Sentence]] = [[] for _ in range(max(map(len, stored)))]
        for ngram in dict.fromkeys([*zip(MARKERS), *stored]):
            by_order[len(ngram) - 1].append(ngram)
        vocabulary = Vocabulary(word for (word,) in by_order[0])
        numbers: dict[Sentence, int] = {(): 0}
        levels = []
        for ngrams in by_order:
            levels.append(
                Level(
                    np.array([numbers[ngram[:-1]] for ngram in ngrams], np.int32),
                    np.array([numbers[model.shorten(ngram[1:])] for ngram in ngrams], np.int32),
                    vocabulary.lookup(ngram[-1] for ngram in ngrams),
                    np.array([stored[ngram] for ngram in ngrams]),
                    np.array([model.backoffs.get(ngram, 0.0) for ngram in ngrams]),
                )
            )
            numbers.update({ngram: n for n, ngram in enumerate(ngrams, len(numbers))})
        return cls(build_table(levels), vocabulary.words, vocabulary, len(levels))

    def for_words(self, classes: Mapping[str, str]) -> "FlatLM":
        """Turn a model of sequences of classes into one that takes their words."""
        vocabulary = Vocabulary(MARKERS)
        ids = self.vocabulary.lookup(classes.values(), self.unk).tolist()
        vocabulary.ids.update(zip(classes, ids, strict=True))
        return FlatLM(self.table, self.symbols, vocabulary, self.order)

    def readable(self) -> NgramModel | ClassModel:
        """Return the readable model that gives exactly the same scores."""
        ngrams = NgramModel.of(self.entries())
        classes = {word: self.symbols[n] for word, n in self.vocabulary.ids.items()}
        if all(word == symbol for word, symbol in classes.items()):
            return ngrams
        return ClassModel({w: name for w, name in classes.items() if w not in MARKERS}, ngrams)

    def entries(self) -> Iterator[Entry]:
        """Mirrors `NgramModel.entries`, without holding all n-grams as tuples at once."""
        tree, symbols = Tree.of(self.table), np.array(self.symbols, object)
        for order, level in enumerate(tree.arcs, 1):
            for arcs in np.split(level, range(CHUNK, len(level), CHUNK)):
                columns = [symbols[ids].tolist() for ids in tree.words(self.table, arcs, order)]
                weights, backoffs = self.table["weight"][arcs], tree.backoffs(self.table, arcs)
                ngrams = zip(*columns, strict=True)
                yield from zip(ngrams, weights.tolist(), backoffs.tolist(), strict=True)

    def sizes(self) -> list[int]:
        """Return the number of entries of each order."""
        return [len(level) for level in Tree.of(self.table).arcs]

    def save(self, folder: Path, narrow: bool = False) -> None:
        """With `narrow`, round the logarithms to three digits."""
        folder = Path(folder)
        folder.mkdir(parents=True, exist_ok=True)
        table = self.table.astype(NARROW) if narrow else self.table
        np.save(folder / "table.npy", table, allow_pickle=False)
        words = {"order": self.order, "symbols": self.symbols, "ids": self.vocabulary.ids}
        (folder / "words.json").write_text(json.dumps(words, ensure_ascii=False), "utf-8")

    @classmethod
    def load(cls, folder: Path) -> "FlatLM":
        """Map a saved model into memory, to be read as needed. A narrow one is read at once."""
        vocabulary = Vocabulary()
        try:
            table = map_array(Path(folder, "table.npy"))
            table = table.astype(RECORD) if table.dtype == NARROW else table.view(RECORD)
            words = json.loads(Path(folder, "words.json").read_text("utf-8"))
            vocabulary.ids.update(words["ids"])
            return cls(table, words["symbols"], vocabulary, words["order"])
        except (ValueError, KeyError, EOFError, TypeError) as error:
            cause = "The language model in this folder is damaged."
            raise InputError(folder, None, cause, "Copy or train it again.") from error
