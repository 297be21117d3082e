"""What `smt exercise try 2` shows: one sentence's stacks and n-best list, and a sweep of the beam.

The language model is a bigram model. With a unigram model every stack would hold one hypothesis,
and there would be nothing to search for.
"""

import math
from functools import cached_property

from smt import search
from smt.course.student.bigram import Bigram
from smt.grading.tasks.payoff import Payoff, Table, example_first, said, shows
from smt.grading.tasks.practice_text import OVERLAP, RECIPE
from smt.pipeline import walkthrough
from smt.search import Beam, Unigram, beam, word_decoder

NARROW, SIZES, N = Beam(3, threshold=2.5), (1, 2, 3, 5, 100), 5
BEAM = f"in a beam of {NARROW.size} with a threshold of {NARROW.threshold:g}"


class Week(Payoff):
    def __init__(self, number, text):
        super().__init__(number, text)
        self.sources, self.weights = text.test.sources, RECIPE.word_weights
        self.words = walkthrough.pruned_words(text.train, RECIPE.word_options)
        self.lm = Bigram(pair.target for pair in text.train)
        self.order = example_first(self.sources, self.interest)
        self.example = self.sources[self.order[0]]

    def interest(self, s):
        """In the best example the table allows the reference, but is in much doubt."""
        choices = [self.words.direct.get(word, {word: 1}) for word in self.sources[s]]
        missing = set(self.text.test.targets[s]).difference(*choices)
        return -len(missing), sum(1 - max(choice.values()) for choice in choices)

    def decode(self, source, width):
        return search.decode_words(source, self.words, self.lm, self.weights, width)

    @cached_property
    def graphs(self):
        return [self.decode(source, Beam(SIZES[-1])) for source in self.sources]

    def systems(self):
        unigram = Unigram(pair.target for pair in self.text.train)
        return {
            "word for word": [
                walkthrough.word_for_word(source, self.words.direct) for source in self.sources
            ],
            "with a unigram model": walkthrough.word_based(
                self.sources, self.words, unigram, self.weights
            ),
            "with a bigram model": [search.n_best(graph, 1)[0].words for graph in self.graphs],
        }

    @shows("word_options")
    def options(self):
        names = "direct", "inverse", "word_penalty", "unknown"
        rows = [
            (f"{word} → {said(words) or '(nothing)'}", *(features.get(n, 0.0) for n in names))
            for word in dict.fromkeys(word for s in self.order for word in self.sources[s])
            for words, features in word_decoder.word_options(word, self.words)
        ]
        return Table(f"The first options for: {said(self.example)}", ("option", *names), rows)

    @shows("prune_stack")
    def pruning(self):
        rows = []
        for word in dict.fromkeys(word for s in self.order for word in self.sources[s]):
            options = self.words.direct.get(word, {}).items()
            stack = beam.prune_stack([beam.Hypothesis(e, math.log(p)) for e, p in options], NARROW)
            rows.append((word, {h.state: h.score for h in stack.kept}, *map(len, stack)))
        title = f"Each word's translations as a stack, {BEAM}"
        return Table(title, ("word", "survivors", "kept", "pruned"), rows, 3, ["survivors"])

    @shows("word_space", "fill_stacks")
    def stacks(self):
        space = word_decoder.word_space(self.example, self.words, self.lm, self.weights)
        rows, kept = [], []
        for n, (kept, pruned) in enumerate(beam.fill_stacks(space, NARROW)):
            ways = sum(len(h.arrivals) for h in kept + pruned)
            endings = {said(last_words(h, 2)) or "(start)": h.score for h in kept}
            rows.append((said((str(n), *self.example[n - 1 : n])), ways, len(pruned), endings))
        ends = {said(last_words(h, 2)): h.score + space.finish(h.state).score for h in kept}
        rows.append(("the end", len(kept), 0, ends))
        head = "stack", "arrivals", "pruned", "kept: the last words, and the score"
        return Table(f"The sentence's stacks, {BEAM}", head, rows, 12, head[1:])

    @shows("rest_costs")
    def rest(self):
        rows = []
        for s in self.order:
            graph = self.graphs[s]
            rest = search.rest_costs(graph)
            nodes = 0, graph.goal // 2, graph.goal
            rows.append((s + 1, len(rest), *(float(rest[node]) for node in nodes)))
        head = "sentence", "nodes", "from the start", "from the middle node", "from the goal"
        return Table("The best score still to come in each search graph", head, rows, 3, head[3:4])

    @shows("n_best")
    def lists(self):
        rows = []
        for s in self.order:
            for distinct, label in (True, "{}.{}"), (False, "{}.{}, with repeats"):
                for n, each in enumerate(search.n_best(self.graphs[s], N, distinct), 1):
                    rows.append((label.format(s + 1, n), float(each.score), said(each.words)))
        head = "sentence.rank", "score", "translation"
        return Table(f"The {N} best for: {said(self.example)}", head, rows, N, ["translation"])

    @shows("fill_stacks", "n_best")
    def sweep(self):
        best, rows = [search.n_best(graph, 1)[0] for graph in self.graphs], []
        for size in SIZES:
            narrower = (self.decode(source, Beam(size)) for source in self.sources)
            graphs = self.graphs if size == SIZES[-1] else list(narrower)
            found = [search.n_best(graph, 1)[0] for graph in graphs]
            errors = sum(a.score < b.score - 1e-9 for a, b in zip(found, best, strict=True))
            overlap = OVERLAP([candidate.words for candidate in found], self.text.test.targets)
            rows.append((size, sum(len(graph.arcs) for graph in graphs), errors, overlap))
        head = "beam", "arcs kept", "search errors", "overlap"
        title = f"All {len(best)} sentences, with wider and wider beams"
        return Table(title, head, rows, len(SIZES), head[1:], bars="overlap")


def last_words(hypothesis, steps):
    """Return the words of the last steps on the best way to a hypothesis."""
    if not (steps and hypothesis.arrivals):
        return ()
    previous, step = max(hypothesis.arrivals, key=lambda way: way[0].score + way[1].score)
    return (*last_words(previous, steps - 1), *step.words)
