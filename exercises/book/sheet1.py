"""Chapter 1's sentence and tables."""

from smt.core import NULL
from smt.drawing import bar_chart
from smt.lexicon.word_table import count_links, direct_frequencies
from smt.pipeline.walkthrough import word_for_word

from .shared import grid, said, system

SENTENCE = "mon nom n' est pas sur le billet .".split()
linked_only = direct_frequencies(count_links(system.text.train))
by_dictionary = word_for_word(SENTENCE, linked_only)


def count_grid(counts, sources, targets):
    rows = [[counts.get((f, e), 0) for e in targets] for f in sources]
    body = [[said(f), *row, sum(row)] for f, row in zip(sources, rows, strict=True)]
    sums = ["sum", *map(sum, zip(*rows, strict=True)), ""]
    return grid(["$N(f, e)$", *map(said, targets), "sum"], [*body, sums])


def translations_of(word):
    row = sorted(system.all_words.direct[word].items(), key=lambda entry: -entry[1])
    return bar_chart({"NULL" if e == NULL else e: p for e, p in row[:8]}, width=560, row=30)
