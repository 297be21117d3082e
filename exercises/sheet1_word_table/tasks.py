"""Sheet 1's cases."""

from collections import Counter

from smt.core import NULL
from smt.grading import Breach, Case, Check, Sheet, Task
from smt.grading.feedback.drawing import grid, spell, table
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import aligned_pair, code

HOME = "smt.lexicon.word_table"
PROBABILITIES = 0.05, 0.1, 0.15, 0.2, 0.05, 0.1, 0.15, 0.4  # often tied, or just on a boundary


def corpus_case(name, most):
    def generate(dice):
        corpus = dice.many(lambda: aligned_pair(dice, 5), min(most, 2) - 1, most)
        corpus += corpus[: most > 1 and dice.chance(0.2)]  # real corpora repeat themselves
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
    counts = some_counts(dice)
    return Case(f"direct_frequencies({code(counts)})", counts)


def inverse_case(dice):
    counts = some_counts(dice)
    mirrored = {(target, source): count for (source, target), count in counts.items()}
    lends = {"direct_frequencies": f"[({code(mirrored)},)]"}
    return Case(f"inverse_frequencies({code(counts)})", mirrored, lends=lends)


def read_table(rows):
    return {given: without_zeros(row) for given, row in rows.items() if without_zeros(row)}


def table_rules(trial):
    for given, row in trial.got.items():
        if not same(total := sum(row.values()), 1, 0.005):
            fact = f"Your probabilities given {spell(given)} sum to {spell(total)}, not to 1."
            return Breach("probabilities that do not sum to 1", fact)
    return None


def draw_fractions(trial):
    rows = [
        (spell(given), spell(word), count, round(count / trial.expected[given][word]))
        for (given, word), count in trial.data.items()
    ]
    return table([("given", "word", "count", "out of"), *rows])


def table_task(name, points, check):
    return Task(
        name, HOME, points, (check,), TABLE, read_table, draw=draw_fractions, rules=table_rules
    )


def prune_case(floors):
    def generate(dice):
        def row():
            return dict(dice.many(lambda: (dice.pick("xyzuv"), dice.pick(PROBABILITIES)), 1, 5))

        rows = dict(dice.many(lambda: (dice.pick("abc"), row()), 1, 3))
        floor, top = dice.pick(floors), dice.between(1, 4)
        return Case(f"prune_table({rows}, {top}{f', {floor}' * bool(floor)})", (rows, top, floor))

    return generate


def judge_pruning(trial):
    """Of equally likely translations, any may stay."""
    rows, top, floor = trial.data
    for given in {**trial.expected, **trial.got}:
        row = trial.got.get(given, {})
        if not all(same(p, rows.get(given, {}).get(word)) for word, p in row.items()):
            fact = f"Your entries for {given!r} are not those of the input."
            return Breach("probabilities changed", fact)
        kept, due = (tuple(sorted(side.values())) for side in (row, trial.expected.get(given, {})))
        if same(kept, due):
            continue
        if not kept:
            return Breach("a word with no translation", f"{given!r} keeps no translation.")
        if len(kept) > top:
            return Breach("more than top kept", f"{given!r} keeps {len(kept)}, but top is {top}.")
        if len(kept) > 1 and kept[0] < floor:
            fact = f"{given!r} keeps {kept[0]}, which is below {floor} and not its only one."
            return Breach("kept below the least probability", fact)
        if len(kept) < len(due):
            fact = f"{given!r} keeps {len(kept)}, but {len(due)} meet both conditions."
            return Breach("too few translations kept", fact)
        return Breach("not the likeliest kept", f"{given!r} loses a likelier one than it keeps.")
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
        table_task("direct_frequencies", 20, Check("p(e | f)", direct_case)),
        table_task("inverse_frequencies", 15, Check("p(f | e)", inverse_case)),
        Task(
            "prune_table",
            HOME,
            25,
            (
                Check("the likeliest translations", prune_case([0]), share=3),
                Check("a least probability", prune_case([0.1, 0.15, 0.3]), share=2),
            ),
            TABLE,
            read_table,
            judge_pruning,
        ),
    ),
)
