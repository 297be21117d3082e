"""A corpus as the pipeline takes it, whether it came from the catalogue or from a user's files."""

import hashlib
import logging
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from smt.core import Alignment, Sentence, SmtError
from smt.text.languages import Languages
from smt.text.splitting import tokenize

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Bitext:
    """Lines and their translations, as written. Links refer to the tokens of `sentences`."""

    sources: list[str]
    targets: list[str]
    alignments: list[Alignment] | None = None

    def __len__(self) -> int:
        return len(self.sources)

    def select(self, rows: Sequence[int]) -> "Bitext":
        """Return these pairs, in this order."""
        links = None if self.alignments is None else [self.alignments[row] for row in rows]
        return Bitext([self.sources[r] for r in rows], [self.targets[r] for r in rows], links)

    def without_empty(self, name: str) -> "Bitext":
        """Return the pairs that have both sides, with a note of how many do not."""
        rows = [row for row in range(len(self)) if self.sources[row] and self.targets[row]]
        if not rows:
            raise SmtError(f"No pair in {name} has both sides. Put translations on the same line.")
        if skipped := len(self) - len(rows):
            first = min(set(range(len(rows) + 1)).difference(rows)) + 1
            logger.info(
                f"Skipped {skipped:,} pair{'s' * (skipped > 1)} with an empty side in {name} "
                f"(the first is number {first:,})."
            )
        return self.select(rows)

    def swapped(self) -> "Bitext":
        """Return the text for translating the other way."""
        if self.alignments is None:
            return Bitext(self.targets, self.sources)
        turned = [frozenset((i, j) for j, i in links) for links in self.alignments]
        return Bitext(self.targets, self.sources, turned)

    def sentences(
        self, languages: Languages, tokenized: bool
    ) -> tuple[list[Sentence], list[Sentence]]:
        """Return both sides' tokens: as they stand, or tokenised and lower-cased."""

        def side(lines: list[str], language: str) -> list[Sentence]:
            if tokenized:
                return [tuple(map(sys.intern, line.split())) for line in lines]
            return [tokenize(line, language) for line in lines]

        return side(self.sources, languages[0]), side(self.targets, languages[1])


@dataclass(frozen=True)
class Corpus:
    """Text to train on, to tune on and to test on. Only the test sets may have empty lines."""

    name: str
    languages: Languages
    tokenized: bool
    train: Bitext
    dev: Bitext
    test: Bitext
    extra_tests: dict[str, Bitext] = field(default_factory=dict)
    credit: str = ""


def hash_order(lines: Sequence[str]) -> list[int]:
    """Return the rows in SHA-256 order: shuffled, but the same on any machine and for ever."""
    return sorted(range(len(lines)), key=lambda row: hashlib.sha256(lines[row].encode()).digest())


def hold_out(text: Bitext, count: int, taken: Iterable[str] = ()) -> tuple[Bitext, Bitext]:
    """Return what is left to train on, and `count` pairs that share neither side with it.

    The held pairs have different sources, none of which is among `taken`. Every translation of
    a held source leaves the training text, not only the one that is held.

    >>> left, held = hold_out(Bitext(["a", "b", "c", "C"], ["x", "y", "z", "w"]), 1)
    >>> left.sources, held.sources
    (['a', 'b'], ['c'])
    """
    avoided = set(map(gist, taken))
    held: dict[str, int] = {}
    for row in hash_order(text.sources):
        if len(held) == count:
            break
        if (source := gist(text.sources[row])) not in avoided:
            held.setdefault(source, row)
    pairs = zip(text.sources, text.targets, strict=True)
    targets = {gist(target) for source, target in pairs if gist(source) in held}
    left = [row for row, target in enumerate(text.targets) if gist(target) not in targets]
    return text.select(left), text.select(list(held.values()))


def gist(line: str) -> str:
    """Return what two lines share if they differ only in case and spacing."""
    return "".join(line.lower().split())
