"""What `smt exercise try 4` shows: one pair's phrases, the table's rows, and sentences cut up."""

from collections import Counter
from functools import cached_property
from textwrap import indent

from smt import phrases
from smt.core import ngrams
from smt.grading.feedback.drawing import grid
from smt.grading.tasks.payoff import Payoff, Table, example_first, said, shows
from smt.grading.tasks.practice_text import RECIPE
from smt.phrases.scoring import score_pairs
from smt.pipeline import walkthrough
from smt.search import Unigram

SOME_PAIRS = 60


class Week(Payoff):
    def __init__(self, number, text):
        super().__init__(number, text)
        self.lm = Unigram(pair.target for pair in text.train)
        self.earlier = dict(walkthrough.climb(text.train, text.dev, text.test.sources, 3, RECIPE))
        some = text.train[:SOME_PAIRS]
        order = example_first([pair.source for pair in some], lambda s: crossings(some[s]))
        self.pairs = {s + 1: some[s] for s in order}

    @cached_property
    def counts(self):
        return phrases.count_phrases(self.text.train, RECIPE.max_length, RECIPE.tight)

    @cached_property
    def frequencies(self):
        return list(phrases.relative_frequencies(self.counts))

    @cached_property
    def best(self):
        sources = self.text.test.sources
        entries = score_pairs(self.frequencies, self.text.train, walkthrough.table_settings(RECIPE))
        table = walkthrough.usable_table(entries, sources)
        lists = walkthrough.phrase_based(table, self.lm, RECIPE, sources, RECIPE.weights, 1)
        return [nbest[0] for nbest in lists]

    def systems(self):
        return self.earlier | {"phrase-based": [candidate.words for candidate in self.best]}

    @shows("is_consistent")
    def boxes(self):
        rows = [
            (*spelled(s, pair, *box), bool(phrases.is_consistent(pair.links, *box)))
            for s, pair in self.pairs.items()
            for j, i in sorted(pair.links)
            for box in [((j, j + 1), (i, i + 1)), ((j, j + 2), (i, i + 2))]
            if j + 1 < len(pair.source) and i + 1 < len(pair.target)
        ]
        picture = indent(grid(next(iter(self.pairs.values()))), "    ")
        head = "pair: box", "source", "target", "consistent"
        return Table(f"Small boxes that start at a link of this pair:\n{picture}\n", head, rows, 6)

    @shows("extract")
    def extracted(self):
        rows = []
        for s, pair in self.pairs.items():
            boxes, tight = (list(phrases.extract(pair, 3, strict)) for strict in (False, True))
            rows += [(*spelled(s, pair, *box), box in tight) for box in sorted(boxes)]
        head = "pair: box", "source", "target", "tight"
        return Table("Its first phrase pairs of up to 3 words", head, rows, 8)

    @shows("PrefixTree")
    def lookups(self):
        seen = Counter(
            g for pair in self.text.train for n in (1, 2, 3) for g in ngrams(pair.source, n)
        )
        tree = phrases.PrefixTree()
        for ngram, count in seen.items():
            tree.put(ngram, count)
        rows = [
            (f"{s + 1}.{start}", tree.get(words[start : start + 1]) or 0, found)
            for s, words in enumerate(self.text.test.sources)
            for start in range(len(words))
            for found in [{said(words[start:end]): n for end, n in tree.matches(words, start)}]
        ]
        rows.append(("items", len(list(tree.items())), {}))
        title = "A tree of the training text's n-grams, asked at each word of a test sentence"
        return Table(title, ("sentence.start", "get", "matches"), rows, 4)

    @shows("count_phrases")
    def sizes(self):
        sources, pairs, boxes = Counter(), Counter(), Counter()
        for source, translations in self.counts.items():
            counts = [count for _, count in translations.items()]
            sources[len(source)] += 1
            pairs[len(source)] += len(counts)
            boxes[len(source)] += sum(counts)
        rows = [(length, sources[length], pairs[length], boxes[length]) for length in sorted(pairs)]
        head = "source words", "source phrases", "phrase pairs", "boxes"
        return Table(f"The table of all {len(self.text.train):,} sentence pairs", head, rows)

    @shows("relative_frequencies")
    def table(self):
        common = [pair for pair in self.frequencies if pair.count > 2]
        common.sort(key=lambda p: (len(p.source) < 3, -p.count, said(p.source), said(p.target)))
        rows = [
            (f"{said(p.source)} → {said(p.target)}", p.count, float(p.direct), float(p.inverse))
            for p in common
        ]
        return Table("Its commonest longer pairs", ("f → e", "count", "p(e | f)", "p(f | e)"), rows)

    @shows("monotone_space")
    def segmented(self):
        rows = []
        for s, best in enumerate(self.best, 1):
            parts = [f"[{said(best.words[slice(*target)])}]" for _, target in best.segments]
            rows.append((s, float(best.score), said(parts)))
        head = "sentence", "score", "phrases"
        return Table("How the decoder builds its translations", head, rows, free=["phrases"])


def crossings(pair):
    """Count the links that cross: a pair with some shows best what phrases are for."""
    return sum(j < k and i > h for j, i in pair.links for k, h in pair.links)


def spelled(s, pair, source, target):
    label = "{}: {}-{} × {}-{}".format(s, *source, *target)
    return label, said(pair.source[slice(*source)]), said(pair.target[slice(*target)])
