"""A trained aligner: it links the words of any sentence pair, seen in training or not."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from smt.align.bitext import Array, Batch, Bitext
from smt.align.em import EStep, Model, e_step
from smt.align.symmetrise import DEFAULT_SYMMETRISATION, symmetriser
from smt.core import Alignment, Tokens


@dataclass(frozen=True)
class Aligner:
    """A model of p(source | target), then one of p(target | source) if that is another."""

    models: tuple[Model, ...]

    def align(
        self,
        sources: Sequence[Tokens],
        targets: Sequence[Tokens],
        symmetrisation: str = DEFAULT_SYMMETRISATION,
    ) -> list[Alignment]:
        """Return the (source position, target position) links of each pair."""
        merge = symmetriser(symmetrisation)
        alignments: list[Alignment] = [frozenset()] * len(sources)
        for batch in self.read(sources, targets).batches:
            for line, forward, reverse in zip(batch.lines, *self.directions(batch), strict=True):
                alignments[line] = merge(links_of(forward), links_of(reverse))
        return alignments

    def read(self, sources: Sequence[Tokens], targets: Sequence[Tokens]) -> Bitext:
        """Number the words of a text as they were numbered in training."""
        pairs = self.models[0].table.pairs
        return Bitext.of(sources, targets, pairs.source_words, pairs.target_words)

    def directions(self, batch: Batch, step: EStep = e_step) -> tuple[Array, Array]:
        """Return the forward and the reverse links, each as truth values of shape (pairs, J, I).

        Forward, each target word takes its likeliest link; in reverse, each source word.
        """
        reverse = likeliest_links(step(self.models[0], batch)[1].posteriors)
        if len(self.models) == 1:
            return reverse, reverse
        forward = likeliest_links(step(self.models[1], batch.swapped())[1].posteriors)
        return forward.transpose(0, 2, 1), reverse


def likeliest_links(posteriors: Array) -> Array:
    """Mark each word's likeliest link, unless it is to NULL. Of equals, take the first."""
    best = posteriors.astype(np.float32).argmax(axis=2)  # rounding errors must not break a tie
    return best[:, :, None] == np.arange(1, posteriors.shape[2])


def links_of(grid: Array) -> Alignment:
    """Return the true cells of a grid of shape (J, I)."""
    sources, targets = grid.nonzero()
    return frozenset(zip(sources.tolist(), targets.tolist(), strict=True))
