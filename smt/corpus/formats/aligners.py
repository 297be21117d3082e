"""Corpora as word aligners take or leave them: `source ||| target`, GIZA++'s A3, NLTK's."""

import re
from collections.abc import Iterator

from smt.core import Alignment, InputError
from smt.corpus.charsets import FilePath
from smt.corpus.corpora import Bitext
from smt.corpus.formats.pharaoh import parse_links
from smt.corpus.relinking import aligners_words, carried_over

A3_HEADING = re.compile(r"\s*#\s+Sentence\s+pair")
LINKS = re.compile(r"\s*(?:[0-9]+-[0-9]+(?:\s+|$))+")
BARS = re.compile(r"(?<!\S)\|\|\|(?!\S)|(?<=[^\s|])\|\|\|(?=[^\s|])")

_A3_WORD = re.compile(r"[ \t]*([^ \t]+)[ \t]+\(\{((?:\s+[0-9]{1,9})*)\s*\}\)")


def parse_bars(lines: list[str], path: FilePath) -> Bitext:
    """Return the pairs of `source ||| target` lines, with links if all lines add `||| 0-0`."""
    rows = [(n, BARS.split(line)) for n, line in enumerate(lines, 1) if line.strip()]
    linked = all(len(fields) == 3 for _, fields in rows)
    for number, fields in rows:
        if len(fields) != 2 and not linked:
            cause = f"This line has ||| {len(fields) - 1} times, where once divides the pair."
            raise InputError(path, number, cause, "Mend it, or give the sides as two files.")
    sources, targets = ([fields[side].strip() for _, fields in rows] for side in (0, 1))
    links = [frozenset(parse_links(f[2], path, n)) for n, f in rows] if linked else None
    return Bitext(sources, targets, links)


def parse_nltk(lines: list[str], path: FilePath) -> Bitext:
    """Return the pairs of an NLTK aligned corpus: a line each for source, target and links."""
    rows = list(_triples(lines, path))
    links = [frozenset(parse_links(row[2], path, number + 2)) for number, row in rows]
    return Bitext([row[0] for _, row in rows], [row[1] for _, row in rows], links)


def parse_a3(lines: list[str], path: FilePath) -> Bitext:
    """Return the pairs of a GIZA++ A3 file. As for GIZA++, the line with links is the source.

    >>> text = parse_a3(["# Sentence pair (1)", "red wine", "NULL ({ }) vin ({ 2 })"], "-")
    >>> text.sources, text.targets, text.alignments
    (['vin'], ['red wine'], [frozenset({(0, 1)})])
    """
    sources, targets = [], []
    alignments: list[Alignment] = []
    for number, (heading, target, linked) in _triples(lines, path):
        if not A3_HEADING.match(heading):
            cause = "A pair must begin here, with '# Sentence pair'."
            raise InputError(path, number, cause, "Give the A3 file as GIZA++ wrote it.")
        entries, position = [], 0
        while entry := _A3_WORD.match(linked, position):
            entries.append((entry[1], [int(i) - 1 for i in entry[2].split()]))
            position = entry.end()
        links = frozenset((j, i) for j, (_, row) in enumerate(entries[1:]) for i in row)
        size = len(aligners_words(target))
        well_formed = entries and entries[0][0] == "NULL" and position == len(linked)
        if not well_formed or not all(0 <= i < size for _, i in links):
            cause = "This line does not link words to those of the line above."
            remedy = "It must read NULL ({ }) word ({ 1 2 }) ..., with positions from 1."
            raise InputError(path, number + 2, cause, remedy)
        theirs = [word for word, _ in entries[1:]], aligners_words(target)
        ours = " ".join(theirs[0]).split(), target.split()  # a word may hold a no-break space
        sources.append(" ".join(ours[0]))
        targets.append(" ".join(ours[1]))
        alignments.append(links if ours == theirs else carried_over(links, theirs, ours))
    return Bitext(sources, targets, alignments)


def _triples(lines: list[str], path: FilePath) -> Iterator[tuple[int, list[str]]]:
    """Yield three lines at a time with the first one's number. Blank lines may part them."""
    start = 0
    while start < len(lines):
        if not lines[start].strip():
            start += 1
            continue
        if start + 3 > len(lines):
            cause = "The file ends in the middle of a pair."
            raise InputError(path, start + 1, cause, "Each pair takes three lines.")
        yield start + 1, [line.strip() for line in lines[start : start + 3]]
        start += 3
