"""How good is one sentence's candidate, when the metric is defined for a corpus?

Corpus BLEU is not the mean of sentence BLEUs, so a method that learns sentence by sentence needs
a stand-in. Each of the three adds a background b to the candidate's statistics c(e):

    smoothed   one free match of each order from 2 up (Lin and Och 2004)
    kept       the statistics of every other sentence's present translation (Watanabe et al. 2007)
    decayed    those of the translations so far, b ← 0.9 · (b + c(e)) (Chiang et al. 2008)

The more background, the less one sentence matters. So the score, as a fraction, is multiplied by
the number of reference words in it, and gains are counted in words whichever way is taken.
"""

from typing import Literal

import numpy as np

from smt.metrics import BLEU, smoothed_bleu
from smt.tuning.pool import Array, Pool

Way = Literal["smoothed", "kept", "decayed"]

DECAY = 0.9
LENGTH = -1  # where the reference length stands among a metric's statistics


class SentenceGain:
    """Scores candidates against a background, which starts from the pool's `chosen` rows."""

    def __init__(self, pool: Pool, chosen: Array, way: Way) -> None:
        self.pool, self.way = pool, way
        self.kept = pool.statistics[chosen]
        self.total = self.kept.sum(axis=0)
        self.history = self.kept.mean(axis=0) * DECAY / (1 - DECAY)  # as after many sentences

    def of(self, sentence: int, statistics: Array) -> Array:
        """Return the gains of this sentence's candidates, given a row of statistics for each."""
        words = statistics[:, LENGTH].mean()
        if self.way == "smoothed":
            score = smoothed_bleu if self.pool.metric == BLEU else self.pool.gain
            return words * score(statistics) / 100
        background = self.total - self.kept[sentence] if self.way == "kept" else self.history
        return (background[LENGTH] + words) * self.pool.gain(background + statistics) / 100

    def keep(self, sentence: int, statistics: Array) -> None:
        """Note that the sentence's translation now has these statistics."""
        self.total = self.total - self.kept[sentence] + statistics
        self.kept[sentence] = statistics
        self.history = DECAY * (self.history + statistics)


def sentence_gains(pool: Pool, vector: Array, way: Way) -> Array:
    """Return every candidate's gain, with the translations of these weights as the background."""
    chosen = pool.winners(pool.model_scores(vector))
    gain, gains = SentenceGain(pool, chosen, way), []
    for sentence, rows in enumerate(pool.lists):
        gains.append(gain.of(sentence, pool.statistics[rows]))
        gain.keep(sentence, pool.statistics[chosen[sentence]])
    return np.concatenate(gains)
