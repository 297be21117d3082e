"""What `smt exercise try 3` shows: last week's translations, mended edit by edit, and scored."""

from collections import Counter

from smt import metrics
from smt.course.student.bigram import Bigram
from smt.grading.tasks.payoff import Payoff, Table, example_first, said, shows
from smt.grading.tasks.practice_text import RECIPE
from smt.pipeline import walkthrough

MARKS = {"match": "{0}", "substitute": "[{0}→{1}]", "delete": "[-{0}]", "insert": "[+{1}]"}


class Week(Payoff):
    measure = None  # the translations are ours, whoever scores them

    def __init__(self, number, text):
        super().__init__(number, text)
        sources, targets = text.test
        words = walkthrough.pruned_words(text.train, RECIPE.word_options)
        lm = Bigram(pair.target for pair in text.train)
        output = walkthrough.word_based(sources, words, lm, RECIPE.word_weights)
        self.outputs = {
            "word for word": [
                walkthrough.word_for_word(source, words.direct) for source in sources
            ],
            "with a bigram model": output,
        }
        order = example_first(targets, lambda s: -abs(len({*output[s]} ^ {*targets[s]}) - 3))
        order.sort(key=lambda s: output[s] == targets[s])  # a right one has nothing to show
        self.pairs = {s + 1: (output[s], targets[s]) for s in order}

    def systems(self):
        return self.outputs

    @shows("edit_distance")
    def distances(self):
        found = Counter(metrics.edit_distance(*pair) for pair in self.pairs.values())
        title = "How many edits the translations are from their references"
        return Table(title, ("edits", "sentences"), sorted(found.items()), 8, bars="sentences")

    @shows("edit_trace")
    def traces(self):
        rows = []
        for s, pair in self.pairs.items():
            trace = list(metrics.edit_trace(*pair))
            marked = said([MARKS[operation].format(*words) for operation, *words in trace])
            rows.append((s, sum(operation != "match" for operation, *_ in trace), marked))
        title = "From a translation to its reference: [-deleted] [+inserted] [old→new]"
        return Table(title, ("sentence", "edits", "trace"), rows, free=["trace"])

    def texts(self):
        """Yield a name, translations and their references: all of them, then one by one."""
        (other, output), targets = self.outputs.values(), self.text.test.targets
        yield "all", output, [[target] for target in targets]
        yield "all, 2 references", output, [[*both] for both in zip(targets, other, strict=True)]
        for s, (words, target) in self.pairs.items():
            yield f"sentence {s}", [words], [[target]]

    @shows("word_error_rate", "position_independent_error_rate")
    def rates(self):
        rates = metrics.word_error_rate, metrics.position_independent_error_rate
        rows = [(name, *(float(rate(*text)) for rate in rates)) for name, *text in self.texts()]
        title = "Error rates. For a second reference, we borrow the word-for-word translation"
        return Table(title, ("text", "WER", "PER"), rows)

    @shows("clipped_counts")
    def matches(self):
        rows = []
        for s, (output, target) in self.pairs.items():
            for n in range(1, 5):
                counts = metrics.clipped_counts(output, [target], n)
                found = {said(ngram): count for ngram, count in counts.items() if count}
                rows.append((f"{s}.{n}", sum(found.values()), found))
        title = "The n-grams that a translation shares with its reference"
        return Table(title, ("sentence.n", "matches", "n-grams"), rows, 4)

    @shows("bleu_statistics", "bleu_from_statistics")
    def bleu(self):
        rows = []
        for name, *text in self.texts():
            each = [metrics.bleu_statistics(*pair) for pair in zip(*text, strict=True)]
            summed = [sum(column) for column in zip(*each, strict=True)]
            fractions = [f"{summed[n]:g}/{summed[n + 4]:g}" for n in range(4)]
            lengths = f"{summed[8]:g}/{summed[9]:g}"
            rows.append((name, *fractions, lengths, float(metrics.bleu_from_statistics(summed))))
        head = "text", *(f"{n}-grams" for n in range(1, 5)), "length", "BLEU"
        return Table("From the summed statistics to BLEU", head, rows)
