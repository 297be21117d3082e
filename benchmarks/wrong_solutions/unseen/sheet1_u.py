"""Sheet 1: a word table. The hand-out is sheet1.md; check with `smt exercise check 1`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Iterable, Mapping

from smt.core import NULL, AlignedPair, Sentence

WordCounts = Mapping[tuple[str, str], int]  # counts[source word, target word]
Distributions = Mapping[str, Mapping[str, float]]  # p[given word][predicted word]


def get_probability(entry):
    return entry[1]


def sort_translations(row):
    """Make a sorted list of (translation, probability)."""
    entries = list(row.items())
    entries.sort(key=get_probability, reverse=True)
    return entries


def count_links(corpus: Iterable[AlignedPair]) -> Counter[tuple[str, str]]:
    """Return N(f, e): how many links join each source word to each target word."""
    link_counts = Counter()
    for pair in corpus:
        for source_position, target_position in pair.links:
            source_word = pair.source[source_position]
            target_word = pair.target[target_position]
            link_counts[(source_word, target_word)] += 1
    return link_counts


def count_unaligned(corpus: Iterable[AlignedPair]) -> Counter[tuple[str, str]]:
    """Return N(f, NULL) and N(NULL, e): how often each word has no link."""
    unaligned_counts = Counter()
    for pair in corpus:
        # first find out which positions have a link
        linked_source = []
        linked_target = []
        for link in pair.links:
            linked_source.append(link[0])
            linked_target.append(link[1])
        # French side
        for position in range(len(pair.source)):
            if position not in linked_source:
                unaligned_counts[(pair.source[position], NULL)] += 1
        # English side
        for position in range(len(pair.target)):
            if position not in linked_target:
                unaligned_counts[(NULL, pair.target[position])] += 1
    return unaligned_counts


def direct_frequencies(counts: WordCounts) -> dict[str, dict[str, float]]:
    """Return p(e | f), indexed [f][e]."""
    row_sums = {}
    for (french_word, english_word), count in counts.items():
        if french_word not in row_sums:
            row_sums[french_word] = 0
        row_sums[french_word] += count

    # now divide
    direct_table = {}
    for (french_word, english_word), count in counts.items():
        if french_word not in direct_table:
            direct_table[french_word] = {}
        direct_table[french_word][english_word] = count / row_sums[french_word]
    return direct_table


def inverse_frequencies(counts: WordCounts) -> dict[str, dict[str, float]]:
    """Return p(f | e), indexed [e][f]."""
    swapped_counts = {}
    for (french_word, english_word), count in counts.items():
        swapped_counts[(english_word, french_word)] = count
    return direct_frequencies(swapped_counts)


def prune_table(
    table: Distributions, top: int, min_probability: float = 0.0
) -> dict[str, dict[str, float]]:
    """Keep each word's `top` likeliest translations, of those with at least `min_probability`."""
    pruned_table = {}
    for word in table:
        translations = sort_translations(table[word])
        kept_translations = {}
        for translation, probability in translations[:top]:
            if probability >= min_probability:
                kept_translations[translation] = probability
        if len(kept_translations) == 0 and len(translations) > 0:
            best_translation, best_probability = translations[0]
            kept_translations[best_translation] = best_probability
        pruned_table[word] = kept_translations
    return pruned_table


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
