"""Links that people drew: a line per pair, `2-3` for a sure link and `2p3` or `2?3` if possible."""

import logging
import re
from collections.abc import Sequence

from smt.core import Alignment, InputError, Sentence
from smt.corpus.charsets import FilePath, shown
from smt.corpus.files import read_lines
from smt.corpus.formats.pharaoh import check_links, parse_links
from smt.corpus.parallel import match_lengths


def read_gold(
    path: FilePath,
    sources: Sequence[Sentence],
    targets: Sequence[Sentence],
    encoding: str | None = None,
) -> tuple[list[Alignment], list[Alignment]]:
    """Return the sure and the possible links of each pair, counted from 0.

    Published sets often count from 1. A file is read so if its links fit the text in no other way.
    """
    lines = [line.strip() for line in read_lines(path, encoding)]
    kept, lines = match_lengths(["the text", path], [list(sources), lines])
    lines += [""] * (len(sources) - len(kept))
    sure, possible = [], []
    for number, line in enumerate(lines, 1):
        possible.append(
            frozenset(parse_links(re.sub(r"(?<=\d)[p?](?=\d)", "-", line), path, number))
        )
        sure.append(frozenset(parse_links(re.sub(r"\d+[p?]\d+", "", line), path, number)))
    if not any(sure):
        raise InputError(path, None, "It has no sure link.", "Write sure links as 0-0 1-2.")

    def fit(first: int) -> bool:
        return all(
            0 <= j - first < len(source) and 0 <= i - first < len(target)
            for source, target, links in zip(sources, targets, possible, strict=True)
            for j, i in links
        )

    if fit(1) and not fit(0):
        logging.getLogger(__name__).info("The links in %s are counted from 1.", shown(path))
        return list(map(from_zero, sure)), list(map(from_zero, possible))
    check_links(sources, targets, possible, path)
    return sure, possible


def from_zero(links: Alignment) -> Alignment:
    return frozenset((j - 1, i - 1) for j, i in links)
