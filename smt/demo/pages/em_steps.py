"""IBM model 1 at work on a few sentence pairs, with all that each round of EM computes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from smt.align import em
from smt.align.bitext import Array, Batch, Bitext
from smt.align.ibm1 import Ibm1
from smt.align.table import TranslationTable
from smt.core import NULL, AlignedPair


class Round(NamedTuple):
    corpus: Sequence[AlignedPair]
    before: TranslationTable
    posteriors: list[Array]  # for each pair, indexed [source word, NULL and the target words]
    log_likelihood: float  # under `before`
    after: TranslationTable

    def counts(self, target_word: str, pairs: slice = slice(None)) -> dict[str, float]:
        """Return c(f, e) for one e, the largest first: the shares that it got in these pairs."""
        found: dict[str, float] = defaultdict(float)
        for pair, shares in zip(self.corpus[pairs], self.posteriors[pairs], strict=True):
            places = [i for i, word in enumerate((NULL, *pair.target)) if word == target_word]
            for word, share in zip(pair.source, shares[:, places].sum(1).tolist(), strict=True):
                if places:
                    found[word] += share
        return dict(sorted(found.items(), key=lambda entry: -entry[1]))

    def linked(self) -> list[AlignedPair]:
        """Return the corpus with each source word's likeliest link, unless that is to NULL."""
        choices = (enumerate(shares.argmax(axis=1).tolist()) for shares in self.posteriors)
        return [
            AlignedPair(pair.source, pair.target, frozenset((j, i - 1) for j, i in best if i))
            for pair, best in zip(self.corpus, choices, strict=True)
        ]


def rounds(corpus: Sequence[AlignedPair]) -> Iterator[Round]:
    bitext = Bitext.of([pair.source for pair in corpus], [pair.target for pair in corpus])
    posteriors: dict[int, Array] = {}

    def watched(model: em.Model, batch: Batch) -> tuple[Array, em.Expectation]:
        cells, expectation = em.e_step(model, batch)
        posteriors.update(zip(batch.lines.tolist(), expectation.posteriors, strict=True))
        return cells, expectation

    untrained = Ibm1.untrained(bitext)
    table = untrained.table
    for model, likelihood in em.iterate(untrained, bitext, watched):
        shares = [posteriors[line] for line in range(len(corpus))]
        yield Round(corpus, table, shares, likelihood, model.table)
        table = model.table
