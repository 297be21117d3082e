"""The twin of `best_options`: weigh the options that were looked up, and keep the best."""

import numpy as np

from smt.engine.arrays import Array, offsets_of
from smt.engine.compiler import kernel
from smt.engine.decoding.layout import OPTION
from smt.engine.decoding.lookup import Lookup


def best_options(
    lookup: Lookup, phrases: Array, weights: Array, lm_weights: Array, limit: int
) -> tuple[Array, Array]:
    """Return `OPTION` records for these phrases, best first, and where each phrase's begin."""
    counts = np.zeros(len(lookup.first_row) - 1, np.int64)
    counts[phrases] = np.minimum(np.diff(lookup.first_row)[phrases], limit)
    first_option = offsets_of(counts)
    options = np.zeros(first_option[-1], OPTION)
    model = lookup.features, weights, lookup.lm_estimates, lm_weights
    keep_best(lookup.first_row, model, first_option, options)
    rows = options["row"]
    options["first_word"] = lookup.targets.offsets[rows]
    options["last_word"] = lookup.targets.offsets[rows + 1]
    options["orientations"] = lookup.orientation_ids[rows]
    options["words_covered"] = np.repeat(lookup.source_lengths, counts)
    return options, first_option


@kernel
def keep_best(first_row: Array, model: tuple, first_option: Array, options: Array) -> None:
    features, weights, lm_estimates, lm_weights = model
    for phrase in range(len(first_row) - 1):
        first, last = first_option[phrase], first_option[phrase + 1]
        if first == last:
            continue
        for row in range(first_row[phrase], first_row[phrase + 1]):
            score = 0.0
            for m in range(len(weights)):
                score += weights[m] * features[row, m]
            estimate = score
            for k in range(len(lm_weights)):
                estimate += lm_weights[k] * lm_estimates[k, row]
            at = min(first + row - first_row[phrase], last)  # insertion sort, cut off at `last`
            while at > first and options[at - 1].estimate < estimate:
                if at < last:
                    options[at] = options[at - 1]
                at -= 1
            if at < last:
                options[at].score, options[at].estimate, options[at].row = score, estimate, row
