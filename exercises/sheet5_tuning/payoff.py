"""What `smt exercise try 5` shows: each way to climb on the first lists, and the tuning curve."""

from functools import cached_property

import numpy as np

from smt.grading.tasks.payoff import Payoff, Table, said, shows
from smt.grading.tasks.practice_text import RECIPE, phrase_decoder
from smt.metrics import smoothed_bleu
from smt.pipeline.walkthrough import firsts
from smt.tuning import Pool, envelope, line_search, mert, simplex, tune
from smt.tuning.batch import pro
from smt.tuning.online import mira, perceptron
from smt.tuning.weights import normalised

STEPS, EPOCHS, MOST_ROWS = 100, 4, 6


class Week(Payoff):
    luck = "tuning has ties and random choices"

    def __init__(self, number, text):
        super().__init__(number, text)
        self.decode = phrase_decoder(text)
        self.lists = self.decode(text.dev.sources, RECIPE.weights, RECIPE.nbest)
        self.pool = self.pool_of(self.lists)
        self.untuned = firsts(self.decode(text.test.sources, RECIPE.weights, 1))

    def pool_of(self, lists):
        return Pool.of(lists, [[target] for target in self.text.dev.targets])

    @property
    def start(self):
        return normalised(self.pool.vector(RECIPE.weights))

    @cached_property
    def rounds(self):
        def decode(weights):
            if weights == RECIPE.weights:
                return self.pool
            return self.pool_of(self.decode(self.text.dev.sources, weights, RECIPE.nbest))

        return list(tune(decode, dict(RECIPE.weights), RECIPE.optimiser, RECIPE.iterations))

    def systems(self):
        tuned = self.decode(self.text.test.sources, self.rounds[-1].best_weights, 1)
        return {"phrase-based": self.untuned, "tuned": firsts(tuned)}

    @shows("simplex_step")
    def moves(self):
        corners = [self.start, *(self.start + 0.2 * np.eye(len(self.start)))]
        moves = simplex.simplex_moves(corners, self.pool.gain_at, STEPS, 0)
        rows = []
        for step, (move, points) in enumerate(moves):
            gains = [float(point.gain) for point in points]
            rows.append((step, move, min(gains), max(gains)))
        head = "step", "move", "worst BLEU", "best BLEU"
        return curve("The simplex on the dev set's first n-best lists", head, rows)

    @shows("upper_envelope")
    def envelopes(self):
        scores, slopes = self.pool.model_scores(self.start), self.pool.features.T
        slopes = slopes[self.pool.names.index("word_penalty")].tolist()
        words = [said(candidate.words) for nbest in self.lists for candidate in nbest]
        rows = []
        for s, own in enumerate(self.pool.lists, 1):
            lines = [envelope.Line(slopes[n], scores[n], n) for n in range(own.start, own.stop)]
            for n, (start, line) in enumerate(envelope.upper_envelope(lines), 1):
                rows.append((f"{s}.{n}", float(start), words[line.row]))
        head = "sentence.segment", "from step", "the winner"
        return Table("Who wins as the weight of word_penalty moves", head, rows, free=head[2:])

    @shows("line_search")
    def steps(self):
        scores = self.pool.model_scores(self.start)
        rows = [
            (name, *map(float, line_search.search_along(self.pool, scores, k, 1.0)))
            for k, name in enumerate(self.pool.names)
        ]
        title = f"The best step of each weight alone, from BLEU {self.pool.gain_at(self.start):.2f}"
        rows.sort(key=lambda row: -row[2])
        return Table(title, ("weight", "step", "BLEU"), rows, free=["step"])

    @shows("climb")
    def path(self):
        search = mert.plain_search(self.pool)
        path = mert.climb(self.pool, self.start, np.random.default_rng(0), 1.0, search)
        rows = [(step, float(point.gain)) for step, point in enumerate(path)]
        return curve("One climb on those lists", ("step", "BLEU"), rows)

    @shows("merging_loop")
    def tuning(self):
        rows = [(each.number, each.candidates, float(each.score)) for each in self.rounds]
        head = "decoding", "merged candidates", "BLEU"
        return curve("The tuning curve: the dev set, decoded again after each climb", head, rows)

    def epochs(self, title, update):
        """Let `update(weights, features, gains)` learn from one list after another."""
        pool, weights, total = self.pool, self.start, 0.0
        gains, rows = smoothed_bleu(pool.statistics) / 100, [(0, pool.gain_at(weights))]
        for epoch in range(1, EPOCHS + 1):
            for own in pool.lists:
                weights = np.asarray(update(weights, pool.features[own], gains[own]), float)
                total = total + weights  # the weights jump about; their average settles
            rows.append((epoch, pool.gain_at(total)))
        return curve(title, ("epoch", "BLEU"), rows)

    @shows("perceptron_update")
    def perceptron(self):
        return self.epochs(
            "The perceptron on the first lists",
            lambda *given: perceptron.perceptron_update(*given, 0.001),
        )

    @shows("sample_pairs")
    def ranking(self):
        rng = np.random.default_rng(0)

        def update(weights, features, gains):  # PRO's classifier, a step for each list
            pairs = np.array(list(pro.sample_pairs(gains, rng, 200, 10)), int).reshape(-1, 2)
            leads = features[pairs[:, 0]] - features[pairs[:, 1]]
            return weights + 0.001 * leads[leads @ weights < 1].sum(axis=0)

        return self.epochs("A classifier of the sampled pairs, as in PRO", update)

    @shows("mira_update")
    def mira(self):
        return self.epochs(
            "MIRA on the first lists", lambda *given: mira.mira_update(*given, 0.001)
        )


def curve(title, head, rows):
    """Return a few evenly spaced rows, the last among them. Right solutions take other ways."""
    kept = sorted({round(n) for n in np.linspace(0, len(rows) - 1, MOST_ROWS)}) if rows else []
    return Table(title, head, [rows[n] for n in kept], MOST_ROWS, free=head, bars=head[-1])
