"""What every chapter's expressions can use: the course's system, and ways to set out results.

The system is that of `smt exercise try`. Each part is built once, when a chapter first asks for it.
"""
# ruff: noqa: F401

import math
from functools import cache, cached_property, partial

from smt.core import BOS, EOS, NULL, UNK, AlignedPair
from smt.drawing import (
    alignment_grid,
    bar_chart,
    line_chart,
    nbest_list,
    phrase_blocks,
    prefix_tree,
)
from smt.grading.tasks.practice_text import RECIPE, material, overlap
from smt.grading.tasks.practice_text import bleu as corpus_bleu
from smt.lexicon import word_table
from smt.lm import train
from smt.phrases import build_table
from smt.pipeline import walkthrough
from smt.rerank import extend, language_model, rerank
from smt.search import Unigram
from smt.tuning import Pool, optimise
from smt.tuning.runs.loop import tune

MARKERS = {NULL: "NULL", BOS: "BOS", EOS: "EOS", UNK: "UNK"}
WORKING = """
Try the ideas on paper first: `smt exercise quiz {0}` sets a few five-minute exercises, and with
`--answers` it works them through.

Write your code in `sheet{0}.py`, which `smt exercise start {0}` gives you.
`smt exercise check {0}` gives you points and shows what fails. To run this chapter's examples on
your code, start `python -i sheet{0}.py` and type them in, from the top of the chapter.

Four rules hold on every sheet. Breaking one costs a fifth of a task's points, and more where it
makes results wrong.

- **Leave your arguments as you got them.** Do not change, sort or empty a list, dict or array that
  you are given, nor anything inside it.
- **Keep nothing from one call to the next.** A result must not depend on earlier calls, nor change
  through later ones.
- **Walk an `Iterable` only once.** Where the stub says `Iterable`, you may get an iterator, which
  has no `len` and is empty the second time. If you need more, make a list of it first.
- **Take a list or a tuple for `Tokens`.** Where the stub says so, the words may come as either.
"""
EXPERIMENTING = """
Save this as `experiment{0}.py` beside `sheet{0}.py`, and run it with Python. The starter corpus is
model-written travel talk, and easy. So run it again on real text, with `"multi30k"` in place of
`"starter"`: captions of photographs that people wrote and translated, which are downloaded once.
Report on that run. If you have no network, report on the first, and say so.
"""
how_to_work, how_to_experiment = WORKING.format, EXPERIMENTING.format


class System:
    """`walkthrough.climb`, with what it finds on the way kept at hand."""

    def __init__(self):
        self.text = material()
        self.english = [pair.target for pair in self.text.train]
        self.unigram = Unigram(self.english)
        self.words = walkthrough.pruned_words(self.text.train, RECIPE.word_options)
        self.all_words = word_table(self.text.train)

    def reference(self, source):
        return self.text.test.targets[self.text.test.sources.index(tuple(source))]

    @cached_property
    def phrases(self):
        entries = build_table(self.text.train, walkthrough.table_settings(RECIPE))
        return walkthrough.usable_table(entries, self.text.dev.sources + self.text.test.sources)

    def decode(self, sources, weights, n=1):
        return walkthrough.phrase_based(self.phrases, self.unigram, RECIPE, sources, weights, n)

    def pool(self, lists):
        return Pool.of(lists, [[target] for target in self.text.dev.targets], walkthrough.bleu())

    @cached_property
    def rounds(self):
        def decode(weights):
            return self.pool(self.decode(self.text.dev.sources, weights, RECIPE.nbest))

        return list(tune(decode, RECIPE.weights, RECIPE.optimiser, RECIPE.iterations))

    @property
    def tuned(self):
        return self.rounds[-1].best_weights

    @cached_property
    def lm(self):
        return train(self.english, 4)

    def extended(self, sources):
        features = {"lm4": partial(language_model, self.lm)}
        lists = self.decode(sources, self.tuned, RECIPE.second_nbest)
        return [extend(*pair, features) for pair in zip(sources, lists, strict=True)]

    @cached_property
    def second_weights(self):
        pool = self.pool(self.extended(self.text.dev.sources))
        return optimise(pool, self.tuned, RECIPE.second_optimiser)

    def translate(self, sheet, sources):
        """Return the translations of the system as it stands after a sheet."""
        if sheet == 1:
            return [walkthrough.word_for_word(source, self.words.direct) for source in sources]
        if sheet <= 3:
            return walkthrough.word_based(sources, self.words, self.unigram, RECIPE.word_weights)
        if sheet <= 5:
            weights = RECIPE.weights if sheet == 4 else self.tuned
            return walkthrough.firsts(self.decode(sources, weights))
        return [rerank(nbest, self.second_weights)[0].words for nbest in self.extended(sources)]


system = System()


def after(sheet, source):
    return system.translate(sheet, [source])[0]


@cache
def outputs(sheet):
    return system.translate(sheet, system.text.test.sources)


def bleu_after(sheet):
    return corpus_bleu(outputs(sheet), system.text.test.targets)


def num(value, digits=2):
    return f"{value:z,.{digits}f}".replace("-", "−")


def said(words):
    """Return a word or some words in italics, and a marker by its name in the code."""
    words = [words] if isinstance(words, str) else words
    marked = (f"`{MARKERS[word]}`" if word in MARKERS else f"*{word}*" for word in words)
    return " ".join(marked).replace("* *", " ") or "nothing"


def grid(head, rows):
    """Return a Markdown table. Columns of numbers are set flush right."""
    rows = [[num(cell) if isinstance(cell, float) else str(cell) for cell in row] for row in rows]
    numeric = [
        all(cell[:1] in "−+0123456789" for cell in column) for column in zip(*rows, strict=True)
    ]
    rule = ["--:" if right else "---" for right in numeric]
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *rows])


def versions(source, **translations):
    """Set a sentence above some translations of it, and its reference below them."""
    rows = {name.replace("_", " "): words for name, words in translations.items()}
    rows["a translator"] = system.reference(source)
    return grid(["French", said(source)], [(name, said(words)) for name, words in rows.items()])
