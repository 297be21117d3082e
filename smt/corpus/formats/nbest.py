"""N-best lists in Moses's format, one candidate a line, sentences counted from 0.

    0 ||| red wine ||| lm= -4.1 tm= -1 -2 ||| -3.2 ||| 1=0 0=1 ||| 1-0 0-1

The last two columns are optional: the phrases (source=target, both ends included) and the links.
If no line has a total, as in the lists of some courses, it is the sum of the features.
"""

import logging
import re
import sys
from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

from smt.core import Candidate, InputError, Link, Segment, Span
from smt.corpus.appearances import warn_if_odd
from smt.corpus.charsets import FilePath, shown
from smt.corpus.files import iter_lines
from smt.corpus.formats.escapes import format_words, parse_words
from smt.corpus.formats.moses_output import split_odd_spaces, without_marks
from smt.corpus.formats.named_values import (
    format_named_values,
    format_number,
    parse_named_values,
    parse_number,
)
from smt.corpus.formats.pharaoh import parse_links
from smt.corpus.limits import MAX_NBEST_SIZE, MAX_SENTENCE_WORDS

Line = TypeVar("Line")

_SPAN = r"([0-9]{1,4})(?:-(-1|[0-9]{1,4}))?"
_SEGMENT = re.compile(f"{_SPAN}={_SPAN}")
_LAYOUT = "Each line must read: sentence number ||| words ||| name= value ... ||| score."


def format_nbest(index: int, candidates: Iterable[Candidate], derivations: bool = True) -> str:
    """Return the lines of one sentence's list, each with its line end.

    Phrases and links are written where a candidate has them, unless `derivations` is false.

    >>> format_nbest(0, [Candidate(("red", "wine"), {"lm": -4.5}, -2.25)])
    '0 ||| red wine ||| lm= -4.5 ||| -2.25\\n'
    """
    lines = []
    for candidate in candidates:
        features = " ".join(format_named_values(candidate.features))
        score = format_number(candidate.score)
        fields = [str(index), format_words(candidate.words), features, score]
        if derivations and (candidate.segments or candidate.links):
            fields.append(" ".join(f"{_span(s)}={_span(t)}" for s, t in candidate.segments))
            fields.append(" ".join(f"{j}-{i}" for j, i in candidate.links))
        lines.append(" ||| ".join(fields) + "\n")
    return "".join(lines)


def read_nbest(path: FilePath, encoding: str | None = None) -> list[list[Candidate]]:
    """Return each sentence's candidates in the order written. Joined files are merged."""
    lists: defaultdict[int, list[Candidate]] = defaultdict(list)
    first_lines: dict[int, int] = {}
    fields = 0  # as many as the first line has, up to the total
    for number, line in enumerate(iter_lines(path, encoding), 1):
        if not line.strip():
            continue
        fields = fields or (3 if line.count("|||") == 2 else 4)
        index, candidate = _parse_line(line, fields, path, number)
        first_lines.setdefault(index, number)
        lists[index].append(candidate)
        if len(lists[index]) > MAX_NBEST_SIZE:
            cause = f"Sentence {index} has more than the limit of {MAX_NBEST_SIZE:,} candidates."
            raise InputError(path, number, cause, "Decode with a smaller --nbest.")
    if not lists:
        raise InputError(path, None, "This n-best file is empty.", _LAYOUT)
    for expected, index in enumerate(sorted(lists)):
        if index != expected:
            cause = f"The list skips sentence {expected} and goes on with {index}."
            remedy = "Every sentence needs a candidate, and they are counted from 0."
            raise InputError(path, first_lines[index], cause, remedy)
    if fields == 3:
        note = "%s has no totals, so each candidate scores the sum of its features."
        logging.getLogger(__name__).info(note, shown(path))
    warn_if_odd([" ".join(lists[n][0].words) for n in range(min(len(lists), 100))], path, "list")
    return [lists[index] for index in range(len(lists))]


def one_per_list(lines: list[Line], path: FilePath, lists: int, empty: Line) -> list[Line]:
    """Return a file's lines without spare empty ones at the end, if there is one for each list."""
    if len(lines) < lists or any(line != empty for line in lines[lists:]):
        counted = f"{len(lines):,} line{'s' * (len(lines) != 1)}"
        cause = f"It has {counted}, but there are {lists:,} n-best lists."
        raise InputError(path, None, cause, "Give one line for each list.")
    return lines[:lists]


def _parse_line(line: str, due: int, path: FilePath, number: int) -> tuple[int, Candidate]:
    fields = line.split("|||")
    if min(len(fields), 4) != due:
        raise InputError(path, number, f"This line has {len(fields)} of {due} fields.", _LAYOUT)
    index = fields[0].strip()
    if not (index.isascii() and index.isdigit() and len(index) < 10):
        raise InputError(path, number, f"{index[:40]!r} is not a sentence number.", _LAYOUT)
    text, segments = without_marks(fields[1])
    words = tuple(map(sys.intern, parse_words(text)))
    if len(words) > MAX_SENTENCE_WORDS:
        cause = f"This candidate has more than the limit of {MAX_SENTENCE_WORDS:,} words."
        raise InputError(path, number, cause, _LAYOUT)
    features = parse_named_values(fields[2], path, number)
    score = parse_number(fields[3], path, number) if due == 4 else sum(features.values())
    links: tuple[Link, ...] = ()
    for field in fields[4:]:
        if "=" in field:
            segments = tuple(_segment(text, path, number) for text in field.split())
        elif field.strip():
            links = parse_links(field, path, number)
    if any(segment.target[1] > len(words) for segment in segments) or any(
        i >= len(words) or j >= MAX_SENTENCE_WORDS for j, i in links
    ):
        cause = f"A phrase or a link lies outside this candidate of {len(words)} words."
        raise InputError(path, number, cause, "Positions are source first, counted from 0.")
    return int(index), split_odd_spaces(Candidate(words, features, score, segments, links), text)


def _span(span: Span) -> str:
    start, end = span
    return str(start) if end == start + 1 else f"{start}-{end - 1}"


def _segment(text: str, path: FilePath, number: int) -> Segment:
    if match := _SEGMENT.fullmatch(text):
        source, target = ((int(match[n]), int(match[n + 1] or match[n]) + 1) for n in (1, 3))
        if source[0] <= source[1] and target[0] <= target[1]:
            return Segment(source, target)
    remedy = "Write phrases as source=target, both ends included: 0-1=0 2=1-2."
    raise InputError(path, number, f"{text[:40]!r} is not a phrase's position.", remedy)
