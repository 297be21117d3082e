"""Source text in batches that start small, so that the first translation comes at once."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from smt.core import Sentence
from smt.corpus.files import iter_batches, split_words
from smt.model.translator import SENTENCES_AT_ONCE, Model


class Batch(NamedTuple):
    first: int  # the number of its first line, from 0
    lines: list[str]
    sentences: list[Sentence]


def arriving(model: Model, path: Path, encoding: str | None, tokenized: bool) -> Iterator[Batch]:
    """Yield the lines that have arrived, tokenised. Never wait for more to fill a batch."""

    def tokens(line: str, number: int) -> Sentence:
        return split_words(" ".join(model.tokens(line, tokenized)), path, number)

    done = 0
    for arrived in iter_batches(path, encoding):
        while arrived:
            size = min(1 + 8 * done, SENTENCES_AT_ONCE)
            lines, arrived = arrived[:size], arrived[size:]
            yield Batch(done, lines, [tokens(line, n) for n, line in enumerate(lines, done + 1)])
            done += len(lines)
