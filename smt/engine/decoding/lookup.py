"""The translation options of some sentences: the part of decoding that no weight changes.

Tuning decodes the same sentences again and again, and does this once.
"""

from collections.abc import Sequence

import numpy as np

from smt.core import Sentence, SmtError
from smt.engine.arrays import Array, Ragged, Vocabulary, join, offsets_of, ranges
from smt.engine.compiler import kernel
from smt.engine.decoding.layout import LM_WORD, WINDOW
from smt.engine.lm.model import FlatLM
from smt.engine.lm.query import advance
from smt.engine.phrases.table import FlatTable
from smt.engine.phrases.tree import matches, phrases_at
from smt.phrases.table import COPY_FEATURES


class Lookup:
    """Mirrors `options_from`. Phrase p owns rows `first_row[p]:first_row[p + 1]`.

    The table's phrases come first, then one for each word that has to be copied.
    `phrase_at[position, length - 1]` is a phrase or -1, with sentences laid end to end.
    """

    def __init__(self, table: FlatTable, lms: Sequence[FlatLM], sentences: Sequence[Sentence]):
        text = table.source_vocabulary.encode(sentences)
        self.sentence_offsets = text.offsets
        node_at = nodes_with_options(table, text)
        nodes = np.unique(node_at[node_at >= 0])
        self.phrase_at = np.where(node_at >= 0, np.searchsorted(nodes, node_at), -1)

        words = [word for sentence in sentences for word in sentence]
        to_copy = np.flatnonzero(node_at[:, 0] < 0)
        copied = Vocabulary(words[position] for position in to_copy)
        self.phrase_at[to_copy, 0] = len(nodes) + copied.lookup(words[p] for p in to_copy)
        rows = ranges(table.first_row[nodes], table.first_row[nodes + 1])
        self.table_rows = rows.values
        self.first_row = offsets_of(np.concatenate([rows.lengths(), np.ones(len(copied), int)]))
        self.source_lengths = np.ones(len(self.first_row) - 1, np.int32)
        self.source_lengths[: len(nodes)] = phrases_at(table.source_tree, nodes).lengths()

        self.names = tuple(dict.fromkeys([*table.names, *COPY_FEATURES]))
        self.features = np.zeros((self.first_row[-1], len(self.names)), np.float32)
        self.features[: len(rows.values), : len(table.names)] = table.features[rows.values]
        self.features[len(rows.values) :] = [COPY_FEATURES.get(name, 0.0) for name in self.names]

        def with_copies(ids: Array, copy_id: int) -> Array:
            return np.concatenate([ids[rows.values], np.full(len(copied), copy_id, np.int32)])

        copy_link = Ragged(np.zeros((1, 2), np.int16), np.arange(2))
        self.alignments = join([table.alignments, copy_link])
        self.alignment_ids = with_copies(table.alignment_ids, table.alignments.size)
        self.orientations = np.pad(table.orientations, ((0, 1), (0, 0)))
        self.orientation_ids = with_copies(table.orientation_ids, len(table.orientations))
        self.vocabulary, self.targets = target_phrases(table, rows.values, copied.words)
        self.target_lengths = self.targets.lengths()

        self.lm_words = np.empty((len(lms), len(self.targets.values)), LM_WORD)
        self.lm_estimates = np.empty((len(lms), self.targets.size))
        for lm, lm_words, estimates in zip(lms, self.lm_words, self.lm_estimates, strict=True):
            lm_words["id"] = lm.vocabulary.lookup(self.vocabulary, lm.unk)[self.targets.values]
            score_without_context(lm.table, self.targets.offsets, lm_words, estimates)

    def phrases_of(self, sentence: int) -> Array:
        return self.phrase_at[self.sentence_offsets[sentence] : self.sentence_offsets[sentence + 1]]


def nodes_with_options(table: FlatTable, text: Ragged) -> Array:
    """Return the source tree's node for each position and length, or -1 where it has no rows."""
    found = [match for match in matches(table.source_tree, text) if len(match[0])]
    if len(found) > WINDOW:
        raise SmtError(f"A source phrase has over {WINDOW} words. Extract shorter phrases.")
    node_at = np.full((len(text.values), max(len(found), 1)), -1)
    for column, (starts, nodes) in enumerate(found):
        has_rows = table.first_row[nodes] < table.first_row[nodes + 1]
        node_at[starts[has_rows], column] = nodes[has_rows]
    return node_at


def target_phrases(table: FlatTable, rows: Array, copied: list[str]) -> tuple[list[str], Ragged]:
    """Return the words that can be written, and each row's target. Equal words get equal ids."""
    targets = phrases_at(table.target_tree, table.targets[rows])
    used = np.bincount(targets.values, minlength=len(table.target_words)) > 0
    vocabulary = Vocabulary(table.target_words[word] for word in np.flatnonzero(used).tolist())
    renumbered = (np.cumsum(used, dtype=np.int32) - 1)[targets.values]
    copies = vocabulary.add([(word,) for word in copied])
    return vocabulary.words, join([Ragged(renumbered, targets.offsets), copies])


@kernel
def score_without_context(lm: Array, offsets: Array, words: Array, totals: Array) -> None:
    """Mirror the language model's part of `estimate`, and fill in the `LM_WORD` records."""
    for row in range(len(totals)):
        total, state = 0.0, np.int64(0)
        for n in range(offsets[row], offsets[row + 1]):
            log_probability, state = advance(lm, state, np.int64(words[n].id))  # type: ignore
            total += log_probability
            words[n].state, words[n].rest = state, total
        for n in range(offsets[row], offsets[row + 1]):
            words[n].rest = total - words[n].rest
        totals[row] = total
