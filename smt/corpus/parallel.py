"""Files whose lines belong together: a text and its translation, or several references."""

import os
from collections.abc import Sequence
from typing import Any

from smt.core import Sentence, SmtError
from smt.corpus.charsets import FilePath, shown
from smt.corpus.files import read_lines, read_sentences


def read_together(paths: Sequence[FilePath], encoding: str | None = None) -> list[list[str]]:
    """Return the lines of each file, equally many for all."""
    _check_stdin(paths)
    files = [[line.strip() for line in read_lines(path, encoding)] for path in paths]
    return match_lengths(paths, files)


def read_parallel(
    source: FilePath, target: FilePath, encoding: str | None = None
) -> tuple[list[Sentence], list[Sentence]]:
    """Return both sides, tokens as they stand. An empty line stays, as an empty sentence."""
    sources, targets = _sentences_together([source, target], encoding)
    return sources, targets


def read_references(paths: Sequence[FilePath], encoding: str | None = None) -> list[list[Sentence]]:
    """Return the references of each sentence."""
    if isinstance(paths, str | os.PathLike):
        raise TypeError(f"Expected a list of files, got the one path {os.fspath(paths)!r}.")
    return references_by_sentence(_sentences_together(paths, encoding))


def references_by_sentence(files: Sequence[Sequence[Sentence]]) -> list[list[Sentence]]:
    """Regroup by sentence. An empty line is no reference, unless the sentence has no other.

    >>> references_by_sentence([[("a",), ()], [(), ()]])
    [[('a',)], [()]]
    """
    return [[words for words in row if words] or [()] for row in zip(*files, strict=True)]


def match_lengths(paths: Sequence[FilePath], files: Sequence[list[Any]]) -> list[list[Any]]:
    """Drop empty items at the end of the longer files. Any other difference is an error."""
    if not files:
        return []
    path, shortest = min(zip(paths, files, strict=True), key=lambda pair: len(pair[1]))
    count = len(shortest)
    for other, lines in zip(paths, files, strict=True):
        if any(lines[count:]):
            sizes = [(other, len(lines)), (path, count)]
            (first, m), (second, n) = sorted(sizes, key=lambda size: paths.index(size[0]))
            raise SmtError(
                f"{shown(first)} has {m:,} line{'s' * (m != 1)} but {shown(second)} has {n:,}. "
                "Each line must have its counterpart on the same line of the other file."
            )
    return [lines[:count] for lines in files]


def _sentences_together(paths: Sequence[FilePath], encoding: str | None) -> list[list[Sentence]]:
    _check_stdin(paths)
    return match_lengths(paths, [read_sentences(path, encoding) for path in paths])


def _check_stdin(paths: Sequence[FilePath]) -> None:
    if [os.fspath(path) for path in paths].count("-") > 1:
        raise SmtError("Only one file can be standard input (-). Give the others by name.")
