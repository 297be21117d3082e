"""Sheet 6's cases."""

from collections import Counter

from smt.core import BOS, EOS
from smt.grading import Case, Check, Sheet, Task
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import bigrams, code, weights_for
from smt.lm.smoothing import Smoothed


def some_text(dice, least=0):
    return dice.many(lambda: dice.words("ab", 0, 4), least, 3)


def counting_case(dice):
    return Case(f"count_ngrams({some_text(dice)}, {dice.between(1, 4)})")


def some_ngrams(dice):
    """Return n-grams, each with all of its endings, and its beginnings, as any text has them."""
    order, found = dice.between(1, 3), {}
    for words in dice.many(lambda: dice.words("abc", 0, 2), 1, 4):
        longest = (*[BOS][: dice.chance(0.4)], *words, dice.pick(["a", "b", EOS]))[-order:]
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
    return Case(f"kneser_ney({followers(dice)}, {discounts})")


def read_smoothed(smoothed):
    shares, leftover = smoothed
    return {"shares:": shares, "leftover:": leftover}


def interpolation_case(dice):
    shares = {}
    for ngram in some_ngrams(dice):
        shares.setdefault(ngram[:-1], {})[ngram[-1]] = dice.between(1, 4) / 20
    contexts = sorted(shares, reverse=dice.chance(0.5))
    entries = (
        f"{code(h)}: Smoothed({code(shares[h])}, {round(1 - sum(shares[h].values()), 2)})"
        for h in contexts
    )
    return Case(f"interpolate({{{', '.join(entries)}}}, {len(shares[()]) + 1})")


def read_model(model):
    log_probabilities, backoffs = model
    return {"log_probabilities:": log_probabilities, "backoffs:": backoffs}


def perplexity_case(dice):
    return Case(f"perplexity({bigrams(dice, 'ab')}, {some_text(dice, 1)})")


def reranking_case(dice):
    def features():
        return without_zeros({name: -dice.between(0, 3) for name in ("tm", "lm4")})

    drawn = enumerate(dice.many(features, 0, 5))
    nbest = ", ".join(f"Candidate({(word,)}, {f}, {-n})" for n, f in drawn for word in ["vwxyz"[n]])
    return Case(f"rerank([{nbest}], {weights_for(dice, 'tm lm4')})")


def judge_reranking(trial):
    """Candidates that tie may come in any order."""
    if not same(tuple(sorted(trial.got, key=str)), tuple(sorted(trial.expected, key=str))):
        return "Each candidate must come back once, as (words, features, its new score)."
    got, expected = (tuple(c[2] for c in side) for side in (trial.got, trial.expected))
    return None if same(got, expected) else "The candidates are not in order, best first."


def smoothing_task(name, points, generate):
    checks = (Check("shares and leftover", generate),)
    returns = "a Smoothed: a mapping from words to shares, and a leftover"
    return Task(
        name, "smt.lm.smoothing", points, checks, returns, read_smoothed, adapt=Smoothed._make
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
        ),
        smoothing_task("witten_bell", 10, lambda dice: Case(f"witten_bell({followers(dice)})")),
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
            (Check("probabilities and back-off weights", interpolation_case),),
            "an NgramModel",
            read_model,
        ),
        Task(
            "perplexity",
            "smt.lm.evaluation",
            15,
            (Check("a text", perplexity_case),),
            "a number",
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
