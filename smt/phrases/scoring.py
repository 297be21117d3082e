"""From an aligned corpus to the entries of a phrase table: count, then compute each feature."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from smt.core import AlignedPair, Link, Sentence, SmtError
from smt.lexicon import word_table
from smt.phrases.counting import count_phrases, relative_frequencies
from smt.phrases.extraction import extract
from smt.phrases.features import FEATURES, pair_significance
from smt.phrases.reordering.orientations import ORIENTATIONS, log_probabilities, observer
from smt.phrases.statistics import Frequencies, PhrasePair, Totals
from smt.phrases.table import Entry, Option

COURSE_FEATURES = (
    "phrase_inverse",
    "lexical_inverse",
    "phrase_direct",
    "lexical_direct",
    "word_penalty",
    "phrase_penalty",
    "count_above_1",
    "count_above_2",
    "count_above_5",
    "length_ratio",
    "significance",
)

# One box of the corpus: the links inside it, and how it lies to its two neighbours.
Sighting = tuple[tuple[Link, ...], tuple[int, ...]]
Sightings = dict[tuple[Sentence, Sentence], list[Sighting]]


@dataclass(frozen=True)
class TableSettings:
    """What goes into a phrase table."""

    max_length: int = 7
    tight: bool = False
    features: tuple[str, ...] = COURSE_FEATURES
    reordering: str | None = None  # "word" or "hierarchical"
    # Drop pairs less significant than this many times log N. Above 1, the pairs of phrases that
    # were each seen once are among them.
    min_significance: float = 0.0
    max_single_length: int = 0  # drop pairs seen once whose source is longer than this; 0: none

    def __post_init__(self) -> None:
        for name in self.features:
            if name not in FEATURES:
                raise SmtError(f"There is no feature {name!r}. Choose from {', '.join(FEATURES)}.")
        if self.reordering is not None and self.reordering not in ORIENTATIONS:
            choices = " or ".join(ORIENTATIONS)
            raise SmtError(f"There is no reordering model {self.reordering!r}. Choose {choices}.")

    def significance_threshold(self, total_count: int) -> float:
        """Return the least significance that a pair must have, allowing for rounding."""
        return self.min_significance * math.log(max(total_count, 1)) - 1e-6


def build_table(
    corpus: Sequence[AlignedPair], settings: TableSettings = TableSettings()
) -> Iterator[Entry]:
    """Yield each source phrase with each of its options. `table_of` makes a tree of them.

    >>> corpus = [AlignedPair.parse("vin rouge", "red wine", "0-1 1-0")]
    >>> [option.target for _, option in build_table(corpus)]
    [('red',), ('wine',), ('red', 'wine')]
    """
    pairs = list(relative_frequencies(count_phrases(corpus, settings.max_length, settings.tight)))
    return score_pairs(pairs, corpus, settings)


def score_pairs(
    pairs: Sequence[Frequencies], corpus: Sequence[AlignedPair], settings: TableSettings
) -> Iterator[Entry]:
    """Give counted pairs their features, their inner alignment and their orientations."""
    totals = Totals(pairs, word_table(corpus))
    threshold = settings.significance_threshold(totals.count)
    sightings = sight(corpus, settings)
    for p in pairs:
        if p.count == 1 and len(p.source) > settings.max_single_length > 0:
            continue
        seen = sightings[p.source, p.target]
        links = commonest(links for links, _ in seen)
        pair = PhrasePair(p.source, p.target, p.count, p.direct, p.inverse, links, totals)
        if threshold > 0 and pair_significance(pair) < threshold:
            continue
        features = {name: float(FEATURES[name](pair)) for name in settings.features}
        orientations = log_probabilities([sides for _, sides in seen], settings.reordering)
        yield pair.source, Option(pair.target, features, links, orientations)


def sight(corpus: Iterable[AlignedPair], settings: TableSettings) -> Sightings:
    """Return what each occurrence of each phrase pair looked like."""
    sightings: Sightings = defaultdict(list)
    shared: dict[Sighting, Sighting] = {}  # millions of boxes look alike: keep one of each look
    for pair in corpus:
        links = sorted(pair.links)
        orient = observer(pair, settings.reordering)
        for box in extract(pair, settings.max_length, settings.tight):
            (start, end), (low, high) = box
            inside = tuple((j - start, i - low) for j, i in links if start <= j < end)
            sighting = inside, orient(box)
            sighting = shared.setdefault(sighting, sighting)
            sightings[pair.source[start:end], pair.target[low:high]].append(sighting)
    return sightings


def commonest(alignments: Iterable[tuple[Link, ...]]) -> tuple[Link, ...]:
    """Return the most frequent alignment; of equally frequent ones, the first seen."""
    counts = Counter(alignments)
    return max(counts, key=counts.__getitem__)
