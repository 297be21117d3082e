"""What `smt exercise try 1` shows: the counts, and the table's rows for the commonest words."""

from collections import Counter
from functools import cached_property

from smt import lexicon
from smt.grading.tasks.payoff import Payoff, Table, shows

TOP, LEAST = 2, 0.1


class Week(Payoff):
    @cached_property
    def counts(self):
        corpus = self.text.train
        return Counter(lexicon.count_links(corpus)) + Counter(lexicon.count_unaligned(corpus))

    def commonest_first(self, table, side):
        """Return a table's rows. Punctuation is frequent but dull, so it comes last."""
        seen = Counter(word for pair in self.text.train for word in getattr(pair, side))
        order = sorted(table, key=lambda word: (not str(word).isalpha(), -seen[word], str(word)))
        return [(word, dict(table[word])) for word in order]

    @shows("count_links")
    def links(self):
        return counted("The commonest links", lexicon.count_links(self.text.train))

    @shows("count_unaligned")
    def unaligned(self):
        counts = lexicon.count_unaligned(self.text.train)
        return counted("The words that most often have no link", counts)

    @shows("direct_frequencies")
    def direct(self):
        rows = self.commonest_first(lexicon.direct_frequencies(self.counts), "source")
        return Table("What the commonest source words become", ("f", "p(e | f)"), rows)

    @shows("inverse_frequencies")
    def inverse(self):
        rows = self.commonest_first(lexicon.inverse_frequencies(self.counts), "target")
        return Table("Where the commonest target words come from", ("e", "p(f | e)"), rows)

    @shows("prune_table")
    def pruned(self):
        table = lexicon.prune_table(lexicon.direct_frequencies(self.counts), TOP, LEAST)
        rows = self.commonest_first(table, "source")
        return Table(
            f"What is left with top={TOP} and min_probability={LEAST}",
            ("f", "p(e | f)", "entries", "sum"),
            [(word, kept, len(kept), float(sum(kept.values()))) for word, kept in rows],
            free=["p(e | f)"],
        )


def counted(title, counts):
    rows = [(f"{f} → {e}", count) for (f, e), count in counts.items() if count]
    return Table(title, ("f → e", "N(f, e)"), sorted(rows, key=lambda row: (-row[1], row[0])), 4)
