"""Sheet 6's cases."""

from collections import Counter
from math import exp

from smt.core import BOS, EOS
from smt.grading import Breach, Case, Check, Sheet, Task
from smt.grading.feedback.drawing import spell, table
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import SOURCE_WORDS, bigrams, code, weights_for
from smt.lm.smoothing import Smoothed


def some_text(dice, least=0):
    return dice.many(lambda: dice.words(SOURCE_WORDS[:2], 0, 4), least, 3)


def counting_case(dice):
    text, order = some_text(dice), dice.between(1, 4)
    return Case(f"count_ngrams({text}, {order})", order)


def counting_rules(trial):
    for ngram in trial.got:
        if not isinstance(ngram, tuple):
            return Breach("a string in place of a tuple", f"The key {spell(ngram)} is no tuple.")
        if not 1 <= len(ngram) <= trial.data:
            fact = f"You count {spell(ngram)}, but n-grams have 1 to {trial.data} words."
            return Breach("n-grams of the wrong length", fact)
        if BOS in ngram[1:] or EOS in ngram[:-1]:
            fact = f"You count {spell(ngram)}, but a sentence has one marker at each end."
            return Breach("a marker inside an n-gram", fact)
    return None


def some_ngrams(dice):
    """Return n-grams, each with all of its endings, and its beginnings, as any text has them."""
    order, found = dice.between(1, 3), {}
    for words in dice.many(lambda: dice.words(SOURCE_WORDS, 0, 2), 1, 4):
        longest = (*[BOS][: dice.chance(0.4)], *words, dice.pick([*SOURCE_WORDS[:2], EOS]))[-order:]
        ends = range(1, len(longest) + 1)
        found |= dict.fromkeys(longest[start:end] for end in ends for start in range(end))
    return [ngram for ngram in found if ngram != (BOS,)]


def continuation_case(dice):
    counts = {ngram: dice.between(3, 6) for ngram in some_ngrams(dice)}
    return Case(f"continuation_counts({code(counts)})")


def followers(dice):
    return dict(dice.many(lambda: (dice.pick("abcde"), dice.between(1, 6)), 1, 5))


def kneser_ney_case(dice):
    discounts = dice.pick([0.5, 0.7]), dice.pick([1.0, 1.2]), dice.pick([1.5, 2.25])
    counts = followers(dice)
    return Case(f"kneser_ney({counts}, {discounts})", counts)


def witten_bell_case(dice):
    counts = followers(dice)
    return Case(f"witten_bell({counts})", counts)


def smoothing_rules(trial):
    if not same(total := sum(trial.got["shares:"].values()) + trial.got["leftover:"], 1, 0.005):
        fact = f"Your shares and leftover make {spell(total)}, not 1."
        return Breach("shares and leftover that do not make 1", fact)
    return None


def draw_totals(trial):
    return f"N = {sum(trial.data.values())}, T = {len(trial.data)}"


def read_smoothed(smoothed):
    shares, leftover = smoothed
    return {"shares:": shares, "leftover:": leftover}


def interpolation_case(part, shuffled=False):
    def generate(dice):
        shares = {}
        for ngram in some_ngrams(dice):
            shares.setdefault(ngram[:-1], {})[ngram[-1]] = dice.between(1, 4) / 20
        contexts = sorted(
            shares, key=lambda h: (dice.between(0, 2), -len(h)) if shuffled else len(h)
        )
        smoothed = {h: (shares[h], round(1 - sum(shares[h].values()), 2)) for h in contexts}
        entries = ", ".join(f"{code(h)}: Smoothed{code(each)}" for h, each in smoothed.items())
        return Case(f"interpolate({{{entries}}}, {len(shares[()]) + 1})", smoothed, part=part)

    return generate


def longer_ngrams(model):
    found = model["log_probabilities:"].items()
    return {"log_probabilities:": {g: p for g, p in found if isinstance(g, tuple) and len(g) > 1}}


def single_words(model):
    found, longer = model["log_probabilities:"], longer_ngrams(model)["log_probabilities:"]
    return {"log_probabilities:": {g: p for g, p in found.items() if g not in longer}}


def backoffs(model):
    return {"backoffs:": model["backoffs:"]}


def draw_mixture(trial):
    """Work out the shortest n-gram that is wrong."""
    got, due = (side["log_probabilities:"] for side in (trial.got, trial.expected))
    for ngram in sorted(due, key=len):
        if not same(got.get(ngram), due[ngram]):
            shares, leftover = trial.data[ngram[:-1]]
            share, p = shares.get(ngram[-1], 0), exp(due[ngram])
            shorter = spell((p - share) / leftover)
            return f"{spell(ngram)}: p = {share} + {leftover} · {shorter} = {spell(p)}"
    return ""


def read_model(model):
    log_probabilities, backoffs = model
    return {"log_probabilities:": log_probabilities, "backoffs:": backoffs}


def perplexity_case(dice):
    lm, text = bigrams(dice, SOURCE_WORDS[:2]), some_text(dice, 1)
    return Case(f"perplexity({lm}, {text})", text, f"[score_sentence({lm}, s) for s in {text}]")


def draw_predictions(trial):
    rows = [(repr(" ".join(s)), p, len(s) + 1) for s, p in zip(trial.data, trial.aid, strict=True)]
    sums = ("L and N", sum(trial.aid), sum(row[2] for row in rows))
    return table([("sentence", "log probability", "predictions"), *rows, sums])


def reranking_case(dice):
    def features():
        return without_zeros({name: -dice.between(0, 3) for name in ("tm", "lm4")})

    drawn = enumerate(dice.many(features, 0, 5))
    nbest = ", ".join(f"Candidate({(word,)}, {f}, {-n})" for n, f in drawn for word in ["vwxyz"[n]])
    return Case(f"rerank([{nbest}], {weights_for(dice, 'tm lm4')})")


def judge_reranking(trial):
    """Candidates that tie may come in any order."""
    got, due = (sorted(side, key=str) for side in (trial.got, trial.expected))
    if not same(*(tuple(c[:2] for c in side) for side in (got, due))):
        fact = "Each candidate must come back once, with its words and features."
        return Breach("candidates lost, repeated or changed", fact)
    for (words, _, score), (_, _, right) in zip(got, due, strict=True):
        if not same(score, right):
            fact = f"{words} has the score {spell(score)}, but the weighted sum is {spell(right)}."
            return Breach("a score that is not the weighted sum", fact)
    if not same(*(tuple(c[2] for c in side) for side in (trial.got, trial.expected))):
        return Breach("not best first", "The scores are right, but not in order, best first.")
    return None


def smoothing_task(name, points, generate):
    checks = (Check("shares and leftover", generate),)
    returns = "a Smoothed: a mapping from words to shares, and a leftover"
    return Task(
        name,
        "smt.lm.smoothing",
        points,
        checks,
        returns,
        read_smoothed,
        draw=draw_totals,
        adapt=Smoothed._make,
        rules=smoothing_rules,
    )


COUNTS = "a mapping from n-grams, which are tuples of words, to counts"

SHEET = Sheet(
    6,
    "Language models and reranking",
    packages=("smt.lm", "smt.rerank"),
    given=(
        "smt.lm.model",
        "smt.lm.counts:followers_by_context",
        "smt.lm.counts:check_training",
        "smt.lm.smoothing:add_k",
        "smt.lm.smoothing:estimate_discounts",
        "smt.lm.smoothing:discounts_by_order",
        "smt.lm.training:train",
        "smt.lm.training:smooth_kneser_ney",
        "smt.lm.training:smooth_add_k",
        "smt.rerank.features:language_model",
        "smt.rerank.reranking:extend",
    ),
    scope={
        "smt.core": "BOS EOS Candidate",
        "smt.lm.smoothing": "Smoothed",
        "smt.grading.tasks.toys": "Bigrams",
    },
    tasks=(
        Task(
            "count_ngrams",
            "smt.lm.counts",
            15,
            (Check("every order", counting_case),),
            COUNTS,
            without_zeros,
            adapt=Counter,
            rules=counting_rules,
        ),
        smoothing_task("witten_bell", 10, witten_bell_case),
        Task(
            "continuation_counts",
            "smt.lm.counts",
            15,
            (Check("different predecessors", continuation_case),),
            COUNTS,
        ),
        smoothing_task("kneser_ney", 15, kneser_ney_case),
        Task(
            "interpolate",
            "smt.lm.training",
            20,
            (
                Check("single words and UNK", interpolation_case(single_words), cases=20),
                Check("longer contexts", interpolation_case(longer_ngrams), cases=40),
                Check("contexts in any order", interpolation_case(longer_ngrams, True), cases=30),
                Check("back-off weights", interpolation_case(backoffs), cases=20),
            ),
            "an NgramModel",
            read_model,
            draw=draw_mixture,
            shown="vars({})",
        ),
        Task(
            "perplexity",
            "smt.lm.evaluation",
            15,
            (Check("a text", perplexity_case),),
            "a number",
            draw=draw_predictions,
            tolerance=0.006,
        ),
        Task(
            "rerank",
            "smt.rerank.reranking",
            10,
            (Check("new scores and order", reranking_case),),
            "a list of Candidates",
            lambda nbest: tuple(candidate[:3] for candidate in nbest),
            judge_reranking,
            adapt=list,
        ),
    ),
)
