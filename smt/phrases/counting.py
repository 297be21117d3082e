"""Count phrase pairs in a prefix tree of prefix trees, and read off their relative frequencies.

The outer tree holds source phrases. The value at each is an inner tree of its translations, and
the value there is how often the pair was extracted.
"""

from collections import Counter
from collections.abc import Iterable, Iterator

from smt.core import AlignedPair, Sentence
from smt.phrases.extraction import extract
from smt.phrases.prefix_tree import PrefixTree
from smt.phrases.statistics import Frequencies

PhraseCounts = PrefixTree[PrefixTree[int]]


def count_phrases(
    corpus: Iterable[AlignedPair], max_length: int = 7, tight: bool = False
) -> PhraseCounts:
    """Return N(f̃, ẽ): how many boxes in the corpus spell each phrase pair.

    >>> counts = count_phrases([AlignedPair.parse("oui oui", "yes yes", "0-0 1-1")])
    >>> counts.get(["oui"]).get(["yes"])
    2
    """
    counts: PhraseCounts = PrefixTree()
    for pair in corpus:
        for box in extract(pair, max_length, tight):
            source, target = pair.source[slice(*box.source)], pair.target[slice(*box.target)]
            translations = counts.get(source)
            if translations is None:
                translations = PrefixTree()
                counts.put(source, translations)
            translations.put(target, (translations.get(target) or 0) + 1)
    return counts


def relative_frequencies(counts: PhraseCounts) -> Iterator[Frequencies]:
    """Yield each pair with p(ẽ | f̃) = N(f̃, ẽ) / N(f̃) and p(f̃ | ẽ) = N(f̃, ẽ) / N(ẽ).

    N(f̃) and N(ẽ) are sums over extracted pairs, not counts in the text (Koehn et al. 2003).

    >>> counts = count_phrases([AlignedPair.parse("ne pas", "not", "1-0")])
    >>> next(relative_frequencies(counts))
    Frequencies(source=('ne', 'pas'), target=('not',), count=1, direct=1.0, inverse=0.5)
    """
    target_counts: Counter[Sentence] = Counter()
    for _, translations in counts.items():
        for target, count in translations.items():
            target_counts[target] += count
    for source, translations in counts.items():
        entries = list(translations.items())
        source_count = sum(count for _, count in entries)
        for target, count in entries:
            direct, inverse = count / source_count, count / target_counts[target]
            yield Frequencies(source, target, count, direct, inverse)
