"""The stages that align the training text: once, and then in each further way that is asked for."""

from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from smt.align import split_pair
from smt.engine.arrays import Array, Ragged, ragged_links
from smt.model.engines import Engine
from smt.model.recipe import Recipe
from smt.model.sentences import AlignedText, Text, load_links, save_links
from smt.pipeline.data.resegmenting import carried_back, resegment
from smt.pipeline.stages import Stages

ENOUGH_PAIRS = 50_000  # to choose a distortion limit by
LONG, NEAR = 16, 2  # words


class Aligned(NamedTuple):
    """An aligned text, and what stands for it among the inputs of later stages."""

    pairs: AlignedText
    origin: Path | str


def alignments(
    stages: Stages, engine: Engine, recipe: Recipe, text: Text, lexicon: Text, first: Aligned | Path
) -> list[Aligned]:
    """Return the texts whose phrases are pooled, the most trusted first.

    `first` is the alignment that came with the corpus, which takes the first aligner's place, or
    else the stage that holds the text.
    """
    origin = first if isinstance(first, Path) else first.origin
    best = recipe.aligners[0]

    def links_of(own: Text, method: str, helping: Text = lexicon) -> Ragged:
        whole = own + helping
        return engine.align(whole.sources, whole.targets, method).take(np.arange(len(own.sources)))

    def stage(title: str, own: Text, find: Callable[[], Ragged]) -> Aligned:
        inputs = [title, origin, lexicon.fingerprint]
        folder = stages.run("align", title, inputs, lambda out: save_links(find(), out))
        return Aligned(AlignedText(own, load_links(folder)), folder)

    def by(method: str) -> Aligned:
        return stage(f"Alignment by {method}", text, partial(links_of, text, method))

    def resegmented() -> Ragged:
        units = resegment(text.sources)
        sources = [tuple(unit.spelling for unit in sentence) for sentence in units]
        found = links_of(Text(sources, text.targets), best)
        return ragged_links(map(carried_back, units, found.tuples()))

    found = [by(best) if isinstance(first, Path) else first, *map(by, recipe.aligners[1:])]
    if recipe.resegment:
        found.append(stage(f"Alignment of the second segmentation by {best}", text, resegmented))
    if recipe.chunk_length and (cut := chunked(found[0].pairs, recipe.chunk_length)).sources:
        title = f"Alignment of chunks of {recipe.chunk_length} words by {best}"
        found.append(stage(title, cut, partial(links_of, cut, best, text + lexicon)))
    return found


def chunked(pairs: AlignedText, length: int) -> Text:
    """Return the chunks of the pairs that are too long and can be cut."""
    cut = Text([], [])
    for pair in pairs:
        if len(parts := split_pair(pair, length)) > 1:
            cut.sources.extend(part.source for part in parts)
            cut.targets.extend(part.target for part in parts)
    return cut


def linked_lexicon(lexicon: Text) -> Aligned:
    """Link every word of an entry to every word of its translation: it is then one phrase pair."""
    entries = zip(lexicon.sources, lexicon.targets, strict=True)
    links = ragged_links(product(range(len(s)), range(len(t))) for s, t in entries)
    return Aligned(AlignedText(lexicon, links), lexicon.fingerprint)


def needed_distortion_limit(pairs: AlignedText) -> int:
    """Return a limit under which the decoder can make nearly all jumps of the training pairs.

    Read each target from left to right, and take the jumps between the source words that it is
    linked to. The 97th percentile stands for the corpus, with half as much again for room. In a
    long sentence, a link far from those on both sides of it is mostly a stray, and is left out.
    """
    rows = np.arange(0, len(pairs), 1 + len(pairs) // ENOUGH_PAIRS)
    links = pairs.links.take(rows)
    owners, (sources, targets) = links.owners(), links.values.T.astype(np.int32)
    sources = sources[np.lexsort((sources, targets, owners))]
    is_long = np.array([len(pairs.text.sources[row]) > LONG for row in rows])[owners]
    is_far = jumps(sources, owners) > NEAR
    leaves_far = np.roll(is_far, -1) | (np.diff(owners, append=-1) != 0)
    kept = ~(is_long & is_far & leaves_far)
    usual = np.quantile(jumps(sources[kept], owners[kept]), 0.97) if kept.any() else 0
    return int(np.clip(round(1.5 * usual), 6, 24))


def jumps(positions: Array, owners: Array) -> Array:
    """Return how far each position lies from the place after its sentence's previous one.

    >>> jumps(np.array([0, 3, 1, 0]), owners=np.array([0, 0, 0, 1])).tolist()
    [0, 2, 3, 0]
    """
    before = np.where(np.diff(owners, prepend=-1) == 0, np.roll(positions, 1), -1)
    return np.abs(positions - before - 1)
