"""Sheet 3's cases."""

from collections import Counter

from smt.core import ngrams
from smt.grading import Breach, Case, Check, Sheet, Task
from smt.grading.feedback.drawing import spell, table
from smt.grading.running.plain_data import without_zeros
from smt.grading.tasks.cases import SOURCE_WORDS

RATES, BLEU = "smt.metrics.error_rates", "smt.metrics.bleu"
TWO_WORDS = SOURCE_WORDS[:2]  # so that n-grams repeat
PERCENT = 0.006  # two decimals are enough
STATISTICS = [f"{kind} {n}:" for kind in ("matches", "totals") for n in (1, 2, 3, 4)]
STATISTICS += ["hypothesis length:", "reference length:"]


def pair_case(name):
    def generate(dice):
        pair = dice.words(SOURCE_WORDS, 0, 5), dice.words(SOURCE_WORDS, 0, 5)
        if name == "edit_distance":
            return Case(f"{name}{pair}", pair, f"edit_table{pair}")
        parts = f"for h, r in [{pair}] for i in range(len(h) + 1) for j in range(len(r) + 1)"
        return Case(f"{name}{pair}", pair, None, {"edit_distance": f"[(h[:i], r[:j]) {parts}]"})

    return generate


def draw_distances(trial):
    hypothesis, reference = trial.data
    rows = ([word, *row] for word, row in zip(["", *hypothesis], trial.aid, strict=True))
    return table([["D", "", *reference], *rows])


def long_pair(dice):
    pair = ["".join(dice.words("abcde", 40, 50)) for _ in range(2)]
    return Case(f"edit_distance(tuple({pair[0]!r}), tuple({pair[1]!r}))")


def judge_trace(trial):
    """Any cheapest trace is right."""
    for operation, given, wanted in trial.got:
        if given is None or wanted is None:
            fitting = "insert" if given is None else "delete"
        else:
            fitting = "match" if given == wanted else "substitute"
        if operation != fitting or (given is None and wanted is None):
            fact = f"The edit {(operation, given, wanted)} has an operation that does not fit."
            return Breach("an operation that does not fit its words", fact)
    spelled = tuple(tuple(e[side] for e in trial.got if e[side] is not None) for side in (1, 2))
    if spelled != trial.data:
        fact = "From left to right, your edits turn {!r} into {!r}, and not {!r} into {!r}."
        fact = fact.format(*map(" ".join, (*spelled, *trial.data)))
        if spelled == trial.data[::-1]:
            return Breach("edits from the reference to the hypothesis", fact)
        if sum(map(len, spelled)) < sum(map(len, trial.data)):
            return Breach("words left out of the trace", fact)
        return Breach("edits that do not spell the sentences", fact)
    got, least = (sum(e[0] != "match" for e in trace) for trace in (trial.got, trial.expected))
    return (
        None
        if got == least
        else Breach("not the cheapest trace", f"Yours costs {got}, but {least} is enough.")
    )


def draw_trace(trial):
    labels = ["your edits", "hypothesis", "reference"]
    return table([label, *(e[n] or "-" for e in trial.got)] for n, label in enumerate(labels))


def references_for(dice, most, vocabulary=SOURCE_WORDS, longest=5):
    return dice.many(lambda: dice.words(vocabulary, 1, longest), 1, most)


def corpus_case(name, sentences, references):
    def generate(dice):
        rows = dice.many(
            lambda: (dice.words(SOURCE_WORDS, 0, 5), references_for(dice, references)), 1, sentences
        )
        pairs = [(hypothesis, reference) for hypothesis, own in rows for reference in own]
        call = f"{name}({[row[0] for row in rows]}, {[row[1] for row in rows]})"
        metric, pairs = (
            "WER" if name == "word_error_rate" else "PER",
            pairs + [p[::-1] for p in pairs],
        )
        each = f"[{metric}.statistics(h, [r]) for r in own], {metric}.statistics(h, own)"
        lends = dict.fromkeys(["edit_distance", "edit_trace"] * (metric == "WER"), str(pairs))
        return Case(call, rows, f"[({each}) for h, own in {rows}]", lends)

    return generate


def draw_errors(trial):
    rows = [("hypothesis", "reference", "errors", "length", "")]
    for (hypothesis, references), (each, chosen) in zip(trial.data, trial.aid, strict=True):
        for n, reference in enumerate(references):
            mark = "chosen" * (len(each) > 1 and n == each.index(chosen))
            rows.append(
                ("" if n else repr(" ".join(hypothesis)), " ".join(reference), *each[n], mark)
            )
    errors, length = map(sum, zip(*(chosen for _, chosen in trial.aid), strict=True))
    return f"{table(rows)}\n100 · {errors} / {length} = {spell(trial.expected)}"


def rate_task(name, points):
    checks = (
        Check("one sentence", corpus_case(name, 1, 1)),
        Check("a corpus", corpus_case(name, 3, 1)),
        Check("several references", corpus_case(name, 2, 3), cases=80),
    )
    return Task(name, RATES, points, checks, "a number", draw=draw_errors, tolerance=PERCENT)


def clipping_case(most):
    def generate(dice):
        references = dice.many(lambda: dice.words(TWO_WORDS, 1, 6), min(most, 2), most)
        data = dice.words(TWO_WORDS, 0, 9), references, dice.pick([1, 1, 2, 3])
        return Case(f"clipped_counts{data}", data)

    return generate


def draw_ngrams(trial):
    hypothesis, references, n = trial.data
    counts = [Counter(ngrams(words, n)) for words in (hypothesis, *references)]
    heading = ["n-gram", "hypothesis", *(f"reference {k}" for k in range(1, len(counts)))]
    return table([heading, *([" ".join(g), *(c[g] for c in counts)] for g in counts[0])])


def statistics_case(most):
    def generate(dice):
        pair = dice.words(TWO_WORDS, 0, 7), references_for(dice, most, TWO_WORDS, 8)
        if most > 1 and (mirrored := 2 * len(pair[0]) - len(pair[1][0])) > 0 and dice.chance(0.4):
            pair[1].append(dice.words(TWO_WORDS, mirrored, mirrored))  # or ties would be rare
        lends = {"clipped_counts": f"[(*{pair}, n) for n in (1, 2, 3, 4)]"}
        return Case(f"bleu_statistics{pair}", pair, lends=lends)

    return generate


def draw_lengths(trial):
    hypothesis, references = trial.data
    lengths = ", ".join(str(len(reference)) for reference in references)
    chosen = trial.expected["reference length:"]
    return f"c is {len(hypothesis)}. The references' lengths are {lengths}, and {chosen} is chosen."


def statistics_rules(trial):
    name = next(name for name in STATISTICS if trial.got[name] != trial.expected[name])
    fact = f"You give {trial.got[name]} for {name[:-1]}, not {trial.expected[name]}."
    return Breach(f"wrong {name.rstrip(' 1234:')}", fact)


def score_case(least):
    def generate(dice):
        length = dice.between(4 * least, dice.pick([5, 20]))
        sentences = 1 + dice.between(0, max(length - 4, 0) // 3)
        totals = [max(length - n * sentences, 0) for n in range(4)]
        matches = [length]
        for total in totals:
            most = min(matches[-1], total)
            matches.append(most - dice.between(0, most - least))
        summed = *matches[1:], *totals, length, dice.between(1, 24)
        return Case(f"bleu_from_statistics({summed})", summed, f"brevity_penalty{summed[8:]}")

    return generate


def draw_bleu(trial):
    matches, totals, (c, r) = trial.data[:4], trial.data[4:8], trial.data[8:]
    if not (matches[0] and totals[3]):
        return f"matches_1 is {matches[0]} and totals_4 is {totals[3]}, so BLEU is 0."
    substitutes = iter([0.5, 0.25, 0.125])
    rows = [
        (f"p_{n + 1}", f"{counted} / {totals[n]}", spell(counted / totals[n]))
        for n, counted in enumerate(m or next(substitutes) for m in matches)
    ]
    return table([*rows, ("BP", f"c = {c}, r = {r}", spell(trial.aid))])


SHEET = Sheet(
    3,
    "WER, PER and BLEU",
    packages=("smt.metrics",),
    given=("smt.metrics.metric",),
    spoilers=("smt.search.word_graph:oracle_errors",),
    scope={"collections": "Counter", "smt.metrics": "Edit"},
    tasks=(
        Task(
            "edit_distance",
            RATES,
            15,
            (
                Check("short sentences", pair_case("edit_distance"), share=2),
                Check("long sentences", long_pair, cases=2, shrinks=False),
            ),
            "a number",
            draw=draw_distances,
        ),
        Task(
            "edit_trace",
            RATES,
            15,
            (Check("a cheapest trace", pair_case("edit_trace"), cases=80),),
            "a list of Edits, each (operation, hypothesis word, reference word)",
            judge=judge_trace,
            draw=draw_trace,
        ),
        rate_task("word_error_rate", 12),
        rate_task("position_independent_error_rate", 12),
        Task(
            "clipped_counts",
            BLEU,
            16,
            (Check("one reference", clipping_case(1)), Check("several", clipping_case(3))),
            "a mapping from n-grams, which are tuples of words, to counts",
            without_zeros,
            draw=draw_ngrams,
            adapt=Counter,
        ),
        Task(
            "bleu_statistics",
            BLEU,
            14,
            (
                Check("one reference", statistics_case(1)),
                Check("several", statistics_case(3), cases=80),
            ),
            "ten numbers",
            lambda statistics: dict(zip(STATISTICS, statistics, strict=True)),
            draw=draw_lengths,
            adapt=tuple,
            rules=statistics_rules,
        ),
        Task(
            "bleu_from_statistics",
            BLEU,
            16,
            (
                Check("matches of every order", score_case(1), share=3),
                Check("orders without a match", score_case(0)),
            ),
            "a number",
            draw=draw_bleu,
            tolerance=PERCENT,
        ),
    ),
)
