"""Links that count other tokens than ours, carried over to ours by the characters they share.

A link is only a pair of numbers. Whoever made it may have kept `1 000` with its no-break space as
one word, or had the tokens of an older `smt corpus tokenize`.
"""

import logging
import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from itertools import accumulate, product

from smt.core import Alignment, Tokens
from smt.corpus.charsets import FilePath, shown
from smt.text.splitting import SPACE, visible

Pair = tuple[Tokens, Tokens]

_WORD = re.compile(r"[^ \t\r\f\v]+")
_INNER_SPACE = re.compile(r"[^\S \t\r\f\v]")

logger = logging.getLogger(__name__)


def aligners_words(line: str) -> list[str]:
    """Return the words that GIZA++ and fast_align see: only ASCII's spaces part them."""
    return _WORD.findall(line)


def carried_over(links: Alignment, theirs: Pair, ours: Pair) -> Alignment:
    """Return the links of `theirs` for `ours`, which is the same text cut otherwise.

    >>> sorted(carried_over({(1, 0)}, (["ab", "c"], ["xy"]), (["a", "b", "c"], ["x", "y"])))
    [(2, 0), (2, 1)]
    """
    sources, targets = map(_overlaps, theirs, ours)
    return frozenset(link for j, i in links for link in product(sources[j], targets[i]))


def across_odd_spaces(
    sources: Sequence[str], targets: Sequence[str], alignments: list[Alignment], path: FilePath
) -> list[Alignment]:
    """Return links for the lines' words as `str.split` finds them, whichever way they counted."""
    odd = {
        row: pair
        for row, pair in enumerate(zip(sources, targets, strict=True))
        if any(map(_INNER_SPACE.search, pair))
    }
    if not odd:
        return alignments
    space = _INNER_SPACE.findall("".join(next(iter(odd.values()))))[0]
    kind = "no-break" if space in "\xa0\u2007\u202f" else "special"
    return relinked(
        alignments,
        {row: (aligners_words(s), aligners_words(t)) for row, (s, t) in odd.items()},
        {row: (s.split(), t.split()) for row, (s, t) in odd.items()},
        path,
        f"words with the {kind} space (U+{ord(space):04X}) inside them",
        "To leave no doubt, replace that space in the text and align again.",
    )


def relinked(
    alignments: list[Alignment],
    theirs: Mapping[int, Pair],
    ours: Mapping[int, Pair],
    path: FilePath,
    what: str,
    remedy: str,
) -> list[Alignment]:
    """Carry the links of these rows over, unless they fit our tokens better. Say which it was."""
    rows = [row for row in ours if list(map(_ends, theirs[row])) != list(map(_ends, ours[row]))]
    if not rows:
        return alignments
    own, other = (sum(_fit(alignments[r], cut[r]) for r in rows) for cut in (ours, theirs))
    if own == other == -float("inf"):
        return alignments  # for `check_links` to refuse
    logger.warning(
        f"{shown(path)}: the links are taken {'not ' * (own > other)}to count {what}. That matters "
        f"for {len(rows):,} pair{'s' * (len(rows) > 1)} (the first is number {rows[0] + 1:,}). "
        + remedy
    )
    moved = (
        {} if own > other else {r: carried_over(alignments[r], theirs[r], ours[r]) for r in rows}
    )
    return [moved.get(row, links) for row, links in enumerate(alignments)]


def _fit(links: Alignment, pair: Pair) -> float:
    """No link may lie outside its pair, and most sentences have a link at their last word."""
    spare = [len(pair[side]) - 1 - max(ends) for side, ends in enumerate(zip(*links, strict=True))]
    return -float("inf") if min(spare, default=0) < 0 else spare.count(0)


def _ends(tokens: Tokens) -> list[int]:
    letters = ("".join(visible(token).replace(SPACE, "").split()) for token in tokens)
    return list(accumulate(map(len, letters), initial=0))


def _overlaps(theirs: Tokens, ours: Tokens) -> list[list[int]]:
    """Return, for each of their tokens, the positions of ours that share a character with it."""
    old, new = _ends(theirs), _ends(ours)
    spans = (
        range(bisect_right(new, old[k]) - 1, min(bisect_left(new, old[k + 1]), len(ours)))
        for k in range(len(theirs))
    )
    return [[at for at in span if new[at] < new[at + 1]] for span in spans]
