"""Count which words are linked, and turn the counts into translation probabilities.

The alignments are given; `smt.align` finds them where they are not. A word without a link counts
as linked to `NULL`, the empty word, which is how the table learns that a word may be dropped.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from smt.core import NULL, AlignedPair

WordCounts = Mapping[tuple[str, str], int]  # counts[source word, target word]
Distributions = Mapping[str, Mapping[str, float]]  # p[given word][predicted word]


@dataclass(frozen=True)
class WordTable:
    """Translation probabilities in both directions, each indexed by the given word first."""

    direct: Distributions  # direct[f][e] = p(e | f)
    inverse: Distributions  # inverse[e][f] = p(f | e)


def count_links(corpus: Iterable[AlignedPair]) -> Counter[tuple[str, str]]:
    """Return N(f, e): how many links join each source word to each target word.

    >>> count_links([AlignedPair.parse("merci", "thank you", "0-0 0-1")])["merci", "you"]
    1
    """
    counts: Counter[tuple[str, str]] = Counter()
    for pair in corpus:
        for j, i in sorted(pair.links):
            counts[pair.source[j], pair.target[i]] += 1
    return counts


def count_unaligned(corpus: Iterable[AlignedPair]) -> Counter[tuple[str, str]]:
    """Return N(f, NULL) and N(NULL, e): how often each word has no link.

    >>> count_unaligned([AlignedPair.parse("ne pas", "not", "1-0")])
    Counter({('ne', '<no word>'): 1})
    """
    counts: Counter[tuple[str, str]] = Counter()
    for pair in corpus:
        linked_source = {j for j, _ in pair.links}
        linked_target = {i for _, i in pair.links}
        counts.update((word, NULL) for j, word in enumerate(pair.source) if j not in linked_source)
        counts.update((NULL, word) for i, word in enumerate(pair.target) if i not in linked_target)
    return counts


def direct_frequencies(counts: WordCounts) -> dict[str, dict[str, float]]:
    """Return p(e | f) = N(f, e) / Σ_e' N(f, e'), indexed [f][e].

    >>> direct_frequencies({("la", "the"): 3, ("la", "her"): 1})
    {'la': {'the': 0.75, 'her': 0.25}}
    """
    totals: Counter[str] = Counter()
    for (source, _), count in counts.items():
        totals[source] += count
    table: dict[str, dict[str, float]] = {}
    for (source, target), count in counts.items():
        table.setdefault(source, {})[target] = count / totals[source]
    return table


def inverse_frequencies(counts: WordCounts) -> dict[str, dict[str, float]]:
    """Return p(f | e) = N(f, e) / Σ_f' N(f', e), indexed [e][f].

    >>> inverse_frequencies({("la", "the"): 3, ("le", "the"): 1})
    {'the': {'la': 0.75, 'le': 0.25}}
    """
    return direct_frequencies({(target, source): n for (source, target), n in counts.items()})


def prune_table(
    table: Distributions, top: int, min_probability: float = 0.0
) -> dict[str, dict[str, float]]:
    """Keep each word's `top` likeliest translations, of those with at least `min_probability`.

    The likeliest stays however unlikely it is, so that no word becomes untranslatable.
    Probabilities are not renormalised: a word with many translations should stay uncertain.

    >>> prune_table({"la": {"her": 0.25, "the": 0.7, "it": 0.05}}, top=3, min_probability=0.1)
    {'la': {'the': 0.7, 'her': 0.25}}
    """
    pruned = {}
    for given, translations in table.items():
        ranked = sorted(translations.items(), key=lambda entry: (-entry[1], entry[0]))[:top]
        pruned[given] = dict(ranked[:1] + [(w, p) for w, p in ranked[1:] if p >= min_probability])
    return pruned


def word_table(corpus: Sequence[AlignedPair]) -> WordTable:
    """Return the unpruned table of a corpus, unaligned words included."""
    counts = count_links(corpus) + count_unaligned(corpus)
    return WordTable(direct_frequencies(counts), inverse_frequencies(counts))
