"""What `smt exercise try 6` shows: counts, smoothing, perplexity by order, and a list reranked."""

import math
from collections import Counter
from functools import cached_property, partial

from smt import lm, rerank
from smt.core import BOS, EOS, ngrams
from smt.grading.tasks.payoff import Payoff, Table, example_first, said, shows
from smt.grading.tasks.practice_text import RECIPE, phrase_decoder
from smt.pipeline.walkthrough import firsts
from smt.tuning import Pool, optimise, tune

ORDERS, DISCOUNTS = (1, 2, 3, 4), (0.5, 1.0, 1.5)


class Week(Payoff):
    luck = "ties and rounding steer the tuning"

    def __init__(self, number, text):
        super().__init__(number, text)
        self.english = [pair.target for pair in text.train]
        decode = phrase_decoder(text)
        *_, last = tune(
            lambda weights: self.pool_of(decode(text.dev.sources, weights, RECIPE.nbest)),
            RECIPE.weights,
            RECIPE.optimiser,
            RECIPE.iterations,
        )
        self.weights = last.best_weights
        self.dev, self.test = (
            decode(part.sources, self.weights, RECIPE.second_nbest) for part in text[1:]
        )
        self.followers = {}
        for (last, word), count in Counter(
            pair for words in self.english for pair in ngrams((BOS, *words, EOS), 2)
        ).most_common():
            self.followers.setdefault(last, {})[word] = count

    def pool_of(self, lists):
        return Pool.of(lists, [[target] for target in self.text.dev.targets])

    @cached_property
    def counts(self):
        return +lm.count_ngrams(self.english, ORDERS[-1])

    @cached_property
    def models(self):
        return [lm.train(self.english, order) for order in ORDERS]

    @cached_property
    def reranked(self):
        features = {"lm4": partial(rerank.language_model, self.models[-1])}
        dev, test = (
            [rerank.extend(*pair, features) for pair in zip(part.sources, lists, strict=True)]
            for part, lists in [(self.text.dev, self.dev), (self.text.test, self.test)]
        )
        weights = optimise(self.pool_of(dev), self.weights, RECIPE.second_optimiser)
        return [rerank.rerank(nbest, weights) for nbest in test]

    def systems(self):
        return {"tuned": firsts(self.test), "reranked": firsts(self.reranked)}

    @shows("count_ngrams")
    def ngrams(self):
        rows = []
        for n in sorted({*map(len, self.counts)}):
            counts = {said(gram): count for gram, count in self.counts.items() if len(gram) == n}
            once = sum(count == 1 for count in counts.values())
            commonest = min(counts, key=lambda gram: (-counts[gram], gram))
            rows.append((n, sum(counts.values()), len(counts), once, commonest))
        head = "n", "n-grams", "different", "seen once", "the commonest"
        return Table("The training text's n-grams", head, rows)

    def smoothed(self, title, smooth):
        rows = []
        for last, followers in list(self.followers.items())[:100]:
            shares, leftover = smooth(dict(followers))
            rows.append((last, float(leftover), dict(shares)))
        rows.sort(key=lambda row: not row[0].isalpha())
        return Table(title, ("after", "leftover", "shares"), rows, 3)

    @shows("witten_bell")
    def witten_bell(self):
        return self.smoothed("What follows a word", lm.witten_bell)

    @shows("kneser_ney")
    def kneser_ney(self):
        title = f"The same, with the discounts {DISCOUNTS}"
        return self.smoothed(title, lambda followers: lm.kneser_ney(followers, DISCOUNTS))

    @shows("continuation_counts")
    def continuations(self):
        adjusted = lm.continuation_counts(self.counts)
        common = [gram for gram, count in self.counts.items() if count >= 10]
        rows = [(said(gram), self.counts[gram], adjusted.get(gram, 0)) for gram in common]
        rows.sort(key=lambda row: (not row[0].isalpha(), row[2] / row[1], row[0]))
        title = "Frequent words that follow few others"
        return Table(title, ("n-gram", "count", "continuation count"), rows, 4)

    @shows("interpolate")
    def probabilities(self):
        rows, targets = [], self.text.test.targets
        for s in example_first(targets, lambda s: -s)[:20]:
            for i, word in enumerate((*targets[s], EOS)):
                logs = [
                    model.log_probability((BOS, *targets[s][:i]), word) for model in self.models
                ]
                rows.append((f"{s + 1}.{i} {word}", *(100 * math.exp(log) for log in logs)))
        head = "word", *(f"order {order}" for order in ORDERS)
        return Table("Each word's probability in a test sentence, in percent", head, rows, 6)

    @shows("perplexity")
    def perplexities(self):
        rows, test = [], self.text.test.targets
        for order, model in zip(ORDERS, self.models, strict=True):
            other = lm.train(self.english, order, "witten-bell")
            trials = (model, self.english[: len(test)]), (other, test), (model, test)
            rows.append((order, *(float(lm.perplexity(*trial)) for trial in trials)))
        head = (
            "order",
            "training text, Kneser-Ney",
            "test text, Witten-Bell",
            "test text, Kneser-Ney",
        )
        return Table("Perplexity by order", head, rows)

    @shows("rerank")
    def lists(self):
        targets, rows = self.text.test.targets, []

        def is_mended(s):
            return self.test[s][0].words != self.reranked[s][0].words == targets[s]

        for s in example_first(targets, is_mended):
            before = {candidate.words: n for n, candidate in enumerate(self.test[s], 1)}
            for n, c in enumerate(self.reranked[s][:4], 1):
                row = (
                    before.get(tuple(c.words)),
                    float(c.score),
                    c.features.get("lm4"),
                    said(c.words),
                )
                rows.append((f"{s + 1}.{n}", *row))
        head = "sentence.rank", "was", "score", "lm4", "translation"
        return Table("An n-best list, reranked with the 4-gram model", head, rows, 4, head[1:])
