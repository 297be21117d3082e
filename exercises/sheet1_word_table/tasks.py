"""Sheet 1's cases."""

from collections import Counter

from smt.core import NULL
from smt.grading import Case, Check, Sheet, Task
from smt.grading.feedback.drawing import grid
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import aligned_pair, code

HOME = "smt.lexicon.word_table"


def corpus_case(name, most):
    def generate(dice):
        corpus = dice.many(lambda: aligned_pair(dice, 5), min(most, 2) - 1, most)
        return Case(f"{name}({code(corpus)})", corpus)

    return generate


def draw_corpus(trial):
    return "\n\n".join(map(grid, trial.data))


def some_counts(dice):
    def entry():
        source = dice.pick(["a", "b", "c", NULL])
        return (source, dice.pick(["x", "y", "a"] + [NULL] * (source != NULL))), dice.between(1, 6)

    return dict(dice.many(entry, 0, 7))


def direct_case(dice):
    return Case(f"direct_frequencies({code(some_counts(dice))})")


def inverse_case(dice):
    counts = some_counts(dice)
    mirrored = {(target, source): count for (source, target), count in counts.items()}
    lends = {"direct_frequencies": f"[({code(mirrored)},)]"}
    return Case(f"inverse_frequencies({code(counts)})", lends=lends)


def read_table(table):
    return {given: without_zeros(row) for given, row in table.items() if without_zeros(row)}


def prune_case(floors):
    def generate(dice):
        def row():
            return dict(dice.many(lambda: (dice.pick("xyzuv"), dice.between(1, 4) / 20), 1, 5))

        table = dict(dice.many(lambda: (dice.pick("abc"), row()), 1, 3))
        floor = dice.pick(floors)
        return Case(f"prune_table({table}, {dice.between(1, 4)}{floor})", table)

    return generate


def judge_pruning(trial):
    """Of equally likely translations, any may stay."""

    def probabilities(table):
        return {given: tuple(sorted(row.values())) for given, row in table.items()}

    for given, row in trial.got.items():
        if not all(same(p, trial.data.get(given, {}).get(word)) for word, p in row.items()):
            return "A probability is not that of the input."
    if not same(probabilities(trial.got), probabilities(trial.expected)):
        return "The wrong translations were kept."
    return None


def counting_task(name, points):
    return Task(
        name,
        HOME,
        points,
        (
            Check("one sentence pair", corpus_case(name, 1)),
            Check("several sentence pairs", corpus_case(name, 3)),
        ),
        "a mapping from (source word, target word) to a count",
        without_zeros,
        draw=draw_corpus,
        adapt=Counter,
    )


TABLE = "a mapping from each word to a mapping from words to probabilities"

SHEET = Sheet(
    1,
    "A word table",
    packages=("smt.lexicon",),
    given=(f"{HOME}:word_table",),
    scope={"smt.core": "AlignedPair NULL"},
    tasks=(
        counting_task("count_links", 20),
        counting_task("count_unaligned", 20),
        Task("direct_frequencies", HOME, 20, (Check("p(e | f)", direct_case),), TABLE, read_table),
        Task(
            "inverse_frequencies", HOME, 15, (Check("p(f | e)", inverse_case),), TABLE, read_table
        ),
        Task(
            "prune_table",
            HOME,
            25,
            (
                Check("the likeliest translations", prune_case([""]), share=3),
                Check("a least probability", prune_case([", 0.1", ", 0.15", ", 0.3"]), share=2),
            ),
            TABLE,
            read_table,
            judge_pruning,
        ),
    ),
)
