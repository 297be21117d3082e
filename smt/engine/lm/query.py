"""Asking a flat language model for probabilities. `table.py` explains the records."""

from collections.abc import Sequence

import numpy as np

from smt.engine.arrays import Array, Ragged
from smt.engine.compiler import inner, kernel
from smt.engine.lm.model import FlatLM
from smt.engine.lm.table import HEADER, KEY_BITS, SCRAMBLER


@inner
def advance(table: Array, state: int, word: int) -> tuple[float, int]:
    """Return log p(word | state) and the next state. Mirrors `NgramModel.advance`."""
    # Unsigned indices spare the test for a negative one.
    key = np.uint64(word * SCRAMBLER & (HEADER - 1))
    one, here = np.uint64(1), np.uint64(state)
    backoff = 0.0
    while here:
        header = table[here]
        slot = here + one + (key * np.uint64(header["key"] - HEADER) >> np.uint64(KEY_BITS))
        while table[slot]["key"] < key:
            slot += one
        arc = table[slot]
        if arc["key"] == key:
            return backoff + arc["weight"], np.int64(arc["next"])  # type: ignore[return-value]
        backoff += header["weight"]
        here = np.uint64(header["next"])
    arc = table[np.uint64(word) + one]
    return backoff + arc["weight"], np.int64(arc["next"])  # type: ignore[return-value]


def score_rows(lm: FlatLM, rows: Ragged, words: Sequence[str] | None = None) -> Array:
    """Return the log probability of each row as a whole sentence. Mirrors `score_sentence`.

    The rows hold the model's own ids or, if `words` is given, indices into it.
    """
    ids = rows.values if words is None else lm.vocabulary.lookup(words, lm.unk)[rows.values]
    scores = np.empty(rows.size)
    _score_rows(lm.table, np.array(ids, np.int32), rows.offsets, lm.start_state, lm.eos, scores)
    return scores


@kernel
def _score_rows(
    table: Array, ids: Array, offsets: Array, start: int, eos: int, scores: Array
) -> None:
    for row in range(len(scores)):
        total, state = 0.0, start
        for position in range(offsets[row], offsets[row + 1] + 1):
            word = ids[position] if position < offsets[row + 1] else eos
            log_probability, state = advance(table, state, word)
            total += log_probability
        scores[row] = total
