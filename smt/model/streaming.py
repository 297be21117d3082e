"""Source text in batches that start small, so that the first translation comes at once."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from smt.core import Sentence
from smt.corpus.files import split_words
from smt.corpus.segments import checked_batches
from smt.model.translator import SENTENCES_AT_ONCE, Model


class Batch(NamedTuple):
    first: int  # the number of its first line, from 0
    lines: list[str]
    sentences: list[Sentence]


def arriving(model: Model, path: Path, encoding: str | None, tokenized: bool) -> Iterator[Batch]:
    """Yield the lines that have arrived, tokenised. Never wait for more to fill a batch."""

    def tokens(line: str, number: int) -> Sentence:
        words = model.tokens(line, tokenized)
        split_words(" ".join(words), path, number)  # refuses too many
        return words

    done = 0
    for arrived in checked_batches(path, encoding):
        while arrived:
            size = min(1 + 8 * done, SENTENCES_AT_ONCE)
            lines, arrived = arrived[:size], arrived[size:]
            yield Batch(done, lines, [tokens(line, n) for n, line in enumerate(lines, done + 1)])
            done += len(lines)
