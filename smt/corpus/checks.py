"""Faults that leave a corpus readable but ruin what is learned from it. Each gets a warning."""

import logging
from collections.abc import Iterator
from itertools import islice

from smt.corpus.corpora import Bitext, gist
from smt.text.languages import Languages, share_in_language

_SAMPLE = 500
_WINDOW = 100
_SHIFTS = (1, -1, 2, -2, 3, -3)

logger = logging.getLogger(__name__)


def show_first_pair(text: Bitext, languages: Languages, name: str) -> None:
    """Let the user see at a glance what no check can: a wrong column, side or encoding."""
    pair = next(filter(all, zip(text.sources, text.targets, strict=True)), ("", ""))
    lines = (line if len(line) < 200 else f"{line[:200]}..." for line in pair)
    logger.info("The first pair of %s:\n  %s\n  %s", name, *map("{}: {}".format, languages, lines))


def warn_about(text: Bitext, languages: Languages, name: str) -> None:
    """Warn if the sides look identical, swapped or out of step."""
    for suspicion in islice(_suspicions(text, languages), 1):
        logger.warning("Warning: in %s, %s", name, suspicion)


def warn_about_overlap(train: Bitext, others: dict[str, Bitext]) -> None:
    """Warn of dev or test sets of which more than chance (1 in 100) is in the training text."""
    wanted = {gist(line) for text in others.values() for line in text.sources} - {""}
    seen = wanted.intersection(map(gist, train.sources)) if wanted else wanted
    for name, text in others.items():
        rows = [row for row, line in enumerate(text.sources, 1) if gist(line) in seen]
        if 100 * len(rows) > len(text):
            logger.warning(
                f"Warning: {len(rows):,} of the {len(text):,} {name} sentences also occur in the "
                f"training data (the first is number {rows[0]:,}), so its scores will be too good."
            )


def looks_swapped(text: Bitext, languages: Languages) -> bool:
    """Tell whether each side shows far more of the other's language than of its own."""
    step = max(1, len(text) // _SAMPLE)
    sides = text.sources[::step], text.targets[::step]
    as_given = sum(map(share_in_language, sides, languages))
    swapped = sum(map(share_in_language, sides, languages[::-1]))
    return swapped > 3 * as_given + 0.3


def find_shift(text: Bitext) -> tuple[int, int] | None:
    """Return about where the sides fall out of step, and by how many lines the target is late.

    Long sentences have long translations (Gale and Church 1993). So look for a stretch in which
    lengths correlate with those of a neighbouring line, beyond chance, and hardly with their own.
    """
    import numpy as np

    reach = max(_SHIFTS)
    size = min(_WINDOW, len(text) - 2 * reach)
    if size < 10:
        return None
    sources, targets = (np.log1p(list(map(len, side))) for side in (text.sources, text.targets))
    last = len(text) - reach - size
    starts = np.append(np.arange(reach, last, size // 2), last)
    windows = starts[:, None] + np.arange(size)

    def standard(lengths: np.ndarray) -> np.ndarray:
        return (lengths - lengths.mean(1, keepdims=True)) / (lengths.std(1, keepdims=True) + 1e-9)

    own = standard(sources[windows])
    r = np.array([(own * standard(targets[windows + shift])).mean(1) for shift in (0, *_SHIFTS)])
    best = r[1:].max(0)
    beyond_chance = np.arctanh(best.clip(0, 0.999)) * np.sqrt(size - 3) > 5.5  # Fisher's z
    suspects = np.flatnonzero(beyond_chance & (best > r[0] + 0.3))
    if not len(suspects):
        return None
    shift = _SHIFTS[r[1:, suspects[0]].argmax()]
    # It began where the lengths so far fit best without the shift, and those that follow with it.
    rows = np.arange(reach, starts[suspects[0]] + size)
    expected = sources[rows] + np.median(targets - sources)
    gain = abs(expected - targets[rows]) - abs(expected - targets[rows + shift])
    before = int(np.append(0, gain.cumsum()).argmin())
    return (reach + before + 1 if before > _WINDOW // 10 else 1), shift


def _suspicions(text: Bitext, languages: Languages) -> Iterator[str]:
    source, target = languages
    same = sum(s == t != "" for s, t in zip(text.sources, text.targets, strict=True))
    if 2 * same > len(text):
        yield f"the two sides are identical in {same:,} of {len(text):,} pairs. Is one a copy?"
    if looks_swapped(text, languages):
        yield (
            f"the sides look swapped: the source reads like {target}, or the target like "
            f"{source}. Check the files and the order of --langs."
        )
    if shift := find_shift(text):
        line, late = shift
        yield (
            f"the sides look shifted: from about line {line:,}, translations stand {abs(late)} "
            f"line{'s' * (abs(late) > 1)} {'below' if late > 0 else 'above'} their sources. "
            "Look there for a missing or an extra line."
        )
