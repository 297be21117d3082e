"""The phrase table as flat arrays: the twin of `smt.phrases.PhraseTable`, and its stored form.

NumPy alone, so the readable decoders can use a stored table without the compiler.
"""

import json
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np

from smt.core import Link, Tokens
from smt.engine.arrays import (
    Array,
    Ragged,
    Vocabulary,
    map_array,
    offsets_of,
    ragged_links,
    ranges,
    spell,
)
from smt.engine.phrases.narrow import Quantised, narrowest
from smt.engine.phrases.tree import build_tree, matches, phrases_at
from smt.phrases.reordering.orientations import orientation_features
from smt.phrases.table import Entry, Option, PhraseTable, table_of

DESCRIPTION = "table.json"
LEVELS = "feature_levels.npy"  # of quantised features, whose codes are then in features.npy
DESCRIBED = ("source_words", "target_words", "names", "reordering", "approximate")  # not arrays


@dataclass(frozen=True)
class FlatTable:
    """One row per phrase pair, ordered by source node and then by target node."""

    source_words: Sequence[str]  # sorted, as are the target words
    target_words: Sequence[str]
    names: Sequence[str]  # of the feature columns
    reordering: str | None
    source_tree: Array  # see tree.py
    target_tree: Array
    first_row: Array  # source node n owns rows first_row[n]:first_row[n + 1]
    targets: Array  # int32: each row's node in the target tree
    features: Array | Quantised  # float32
    # Few inner alignments and orientation distributions differ, so a row holds just their numbers.
    alignment_ids: Array
    alignment_links: Array
    alignment_offsets: Array
    orientation_ids: Array
    orientations: Array  # float32; a row of zeros where the pair has none
    approximate: bool = False  # see `Reordering`; true of the tables that version 0.1.0 stored

    def __len__(self) -> int:
        return len(self.targets)

    @cached_property
    def source_vocabulary(self) -> Vocabulary:
        return Vocabulary(self.source_words)

    @property
    def alignments(self) -> Ragged:
        return Ragged(self.alignment_links, self.alignment_offsets)

    @classmethod
    def of(
        cls, entries: Iterable[Entry], names: Sequence[str], reordering: str | None = None
    ) -> Self:
        """Flatten readable entries as they stream by. A feature that an entry lacks is 0."""
        sources, targets = _Phrases(), _Phrases()
        features, alignment_ids, orientation_ids = array("f"), array("i"), array("i")
        alignments: dict[tuple[Link, ...], int] = {}
        orientations: dict[tuple[float, ...], int] = {}
        none = (0.0,) * len(orientation_features(reordering))
        for source, option in entries:
            sources.add(source)
            targets.add(option.target)
            features.extend([option.features.get(name, 0.0) for name in names])
            alignment_ids.append(alignments.setdefault(option.links, len(alignments)))
            distribution = option.orientations or none
            orientation_ids.append(orientations.setdefault(distribution, len(orientations)))
        source_words, source_tree, source_nodes = sources.tree()
        target_words, target_tree, target_nodes = targets.tree()
        order = np.lexsort((target_nodes, source_nodes))
        return cls(
            source_words,
            target_words,
            list(names),
            reordering,
            source_tree,
            target_tree,
            offsets_of(np.bincount(source_nodes, minlength=len(source_tree))),
            target_nodes[order],
            np.array(features, np.float32).reshape(len(order), len(names))[order],
            np.array(alignment_ids, np.int32)[order],
            *ragged_links(alignments),
            np.array(orientation_ids, np.int32)[order],
            np.array(list(orientations), np.float32).reshape(len(orientations), len(none)),
        )

    def entries(self, rows: Array | None = None) -> Iterator[Entry]:
        """Yield readable entries: those of these rows, or all."""
        count = len(self) if rows is None else len(rows)
        for start in range(0, count, 50_000):
            piece = np.arange(start, min(start + 50_000, count))
            piece = piece if rows is None else rows[piece]
            nodes = np.searchsorted(self.first_row, piece, side="right") - 1
            sources = spell(phrases_at(self.source_tree, nodes), self.source_words)
            targets = spell(phrases_at(self.target_tree, self.targets[piece]), self.target_words)
            values = self.features[piece].tolist()
            features = [dict(zip(self.names, row, strict=True)) for row in values]
            links = self.alignments.take(self.alignment_ids[piece].astype(int)).tuples()
            orientations = map(tuple, self.orientations[self.orientation_ids[piece]].tolist())
            yield from zip(
                sources, map(Option, targets, features, links, orientations), strict=True
            )

    def tree(self, sentences: Sequence[Tokens]) -> PhraseTable:
        """Return the part of the table that these sentences can use, for the readable decoders."""
        found = matches(self.source_tree, self.source_vocabulary.encode(sentences))
        nodes = np.unique(np.concatenate([np.zeros(0, np.int64), *(nodes for _, nodes in found)]))
        rows = ranges(self.first_row[nodes], self.first_row[nodes + 1])
        return table_of(self.entries(rows.values))

    def narrowed(self) -> Self:
        """Return the table with its features quantised, and its numbers in few bytes."""
        return replace(
            self,
            first_row=self.first_row.astype(np.int32),
            features=Quantised.of(self.features[:]),
            alignment_ids=narrowest(self.alignment_ids),
            orientation_ids=narrowest(self.orientation_ids),
        )

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        description = {name: getattr(self, name) for name in DESCRIBED}
        (folder / DESCRIPTION).write_text(json.dumps(description), encoding="utf-8")
        arrays = {f.name: getattr(self, f.name) for f in fields(self) if f.name not in DESCRIBED}
        if isinstance(self.features, Quantised):
            arrays["features"] = self.features.codes
            np.save(folder / LEVELS, self.features.levels)
        for name, values in arrays.items():
            np.save(folder / f"{name}.npy", values)

    @classmethod
    def load(cls, folder: Path) -> Self:
        """Map a saved table into memory; only the pages that are used get read."""
        parts: dict[str, Any] = json.loads((folder / DESCRIPTION).read_text(encoding="utf-8"))
        parts.setdefault("approximate", parts["reordering"] == "hierarchical")
        for field in fields(cls):
            if field.name not in DESCRIBED:
                parts[field.name] = map_array(folder / f"{field.name}.npy")
        if parts["features"].dtype == np.uint8:
            parts["features"] = Quantised(parts["features"], map_array(folder / LEVELS))
        return cls(**parts)


class _Phrases:
    """Collects one side's phrases compactly, and makes their tree."""

    def __init__(self) -> None:
        self.ids: dict[str, int] = {}
        self.text, self.lengths = array("i"), array("i")

    def add(self, phrase: Tokens) -> None:
        self.text.extend([self.ids.setdefault(word, len(self.ids)) for word in phrase])
        self.lengths.append(len(phrase))

    def tree(self) -> tuple[list[str], Array, Array]:
        words = sorted(self.ids)
        text = Vocabulary(words).lookup(self.ids)[np.array(self.text, np.int32)]
        lengths = np.array(self.lengths, np.int32)
        return words, *build_tree(text, offsets_of(lengths)[:-1], lengths)
