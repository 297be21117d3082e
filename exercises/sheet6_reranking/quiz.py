"""Sheet 6 on paper: smooth in two ways, back off to a perplexity, and rerank."""

import math
from random import Random

from smt.core import BOS, EOS, UNK, Candidate, ngrams
from smt.course.quiz.exercise import (
    Exercise,
    blank,
    blocks,
    choice,
    distinct,
    exact,
    friendly,
    listed,
    num,
    prob,
    said,
    summed,
    table,
    weighted,
)
from smt.lm.counts import continuation_counts, count_ngrams, followers_by_context
from smt.lm.evaluation import perplexity
from smt.lm.model import NgramModel
from smt.lm.smoothing import kneser_ney, witten_bell
from smt.lm.training import interpolate
from smt.rerank.reranking import rerank

SLOTS = ["i we you they", "like want need have", "tea wine milk rice fish"]
DISCOUNTS = [(0.4, 1, 1.2), (0.6, 1, 1.4), (0.6, 0.8, 1.2), (0.8, 1.2, 1.6), (0.4, 0.6, 1)]


def smooth_by_witten_bell(rng: Random) -> Exercise | None:
    slots = [rng.sample(slot.split(), rng.randint(2, 3)) for slot in [*SLOTS, "now too here"]]
    text = [
        [rng.choice(slot) for slot in slots[: rng.randint(2, 4)]] for _ in range(rng.randint(3, 5))
    ]
    followers = followers_by_context(count_ngrams(text, 2))
    h, w = rng.choice(list(ngrams(rng.choice(text), 2)))
    after, everything = followers[h,], followers[()]
    size, (shares, leftover) = len(everything) + 1, witten_bell(after)
    lowest = witten_bell(everything).leftover
    if sum(after.values()) < 2 or not friendly(shares[w], leftover, lowest, decimals=2):
        return None
    smoothed = {context: witten_bell(own) for context, own in followers.items()}
    model = interpolate(smoothed, size)
    alone, seen, unknown = (
        math.exp(model.log_probability(*asked)) for asked in [([], w), ([h], w), ([h], UNK)]
    )
    if not friendly(alone, seen, unknown):
        return None
    question = blocks(
        f"A bigram model is trained with Witten-Bell on these sentences: {listed(text, '; ')}."
        f" With EOS and UNK, V = {size}.",
        table(
            ["context", "N", "T", "leftover"],
            [
                [name, *map(blank, [sum(own.values()), len(own), kept])]
                for name, own, kept in [
                    ("the empty one", everything, lowest),
                    (said(h), after, leftover),
                ]
            ],
        ),
        table(
            [prob(w), prob(w, h), f"p(UNK | {said(h)})"],
            [map(blank, [alone, seen, unknown])],
        ),
    )
    events, own_events = (sum(own.values()) + len(own) for own in (everything, after))
    spread = f"{num(lowest)} · 1/{size}"
    working = blocks(
        "The empty context is followed by every word and every EOS, but not by BOS. So "
        f"N + T = {sum(everything.values())} + {len(everything)}, and "
        f"{prob(w)} = {everything[w]}/{events} + {spread} = {num(alone)}.",
        f"After {said(h)} we count {', '.join(f'{said(v)} {n}' for v, n in after.items())}. So its "
        f"leftover is {len(after)}/{own_events}, the share of {said(w)} is {after[w]}/{own_events},"
        f" and {prob(w, h)} = {num(shares[w])} + {num(leftover)} · {num(alone)} = "
        f"{num(seen)}.",
        f"UNK has no share anywhere, and gets {num(leftover)} · {spread} = {num(unknown)}.",
    )
    return Exercise("Smooth by Witten-Bell", question, working)


def smooth_by_kneser_ney(rng: Random) -> Exercise | None:
    slots, discounts = [rng.sample(slot.split(), 2) for slot in SLOTS], rng.choice(DISCOUNTS)
    text = list(zip(*(rng.sample([*two, *rng.choices(two, k=2)], 4) for two in slots), strict=True))
    counts = count_ngrams(text, 2)
    followers = followers_by_context(continuation_counts(counts))
    h, w = rng.choice(list(ngrams(rng.choice(text), 2)))
    after, everything = followers[h,], dict(sorted(followers[()].items(), reverse=True))
    total, own_total, size = sum(everything.values()), sum(after.values()), len(everything) + 1
    if total != 10 or own_total != 2:
        return None
    smoothed = {context: kneser_ney(own, discounts) for context, own in followers.items()}
    model, lower, upper = interpolate(smoothed, size), smoothed[()], smoothed[h,]
    alone, seen = (math.exp(model.log_probability(context, w)) for context in ([], [h]))
    if not friendly(alone, seen):
        return None
    question = blocks(
        f"A bigram model is trained with Kneser-Ney on four sentences: {listed(text, '; ')}."
        f" The discounts D(1), D(2), D(3) are {', '.join(map(num, discounts))}. With EOS and UNK, "
        f"V = {size}.",
        table(
            ["word", *map(said, everything)],
            [["continuation count", *map(blank, everything.values())]],
        ),
        table(
            ["leftover()", prob(w), f"leftover({said(h)})", prob(w, h)],
            [map(blank, [lower.leftover, alone, upper.leftover, seen])],
        ),
    )
    before = [", ".join(said(g[0]) for g in counts if g[1:] == (v,)) for v in everything]
    taken, own_taken = ({v: discounts[n - 1] for v, n in c.items()} for c in (everything, after))
    working = blocks(
        table(["word", *map(said, everything)], [["comes after", *before]]),
        f"The empty context uses the continuation counts, so N = {total}. Its leftover is "
        f"({summed(taken.values())})/{total} = {num(lower.leftover)}, and {prob(w)} = "
        f"({everything[w]} − {num(taken[w])})/{total} + {num(lower.leftover)} · 1/{size} = "
        f"{num(alone)}.",
        f"Bigrams keep their plain counts. After {said(h)} we count "
        f"{', '.join(f'{said(v)} {n}' for v, n in after.items())}. So its leftover is "
        f"({summed(own_taken.values())})/{own_total} = {num(upper.leftover)}, and "
        f"{prob(w, h)} = ({after[w]} − {num(own_taken[w])})/{own_total} + "
        f"{num(upper.leftover)} · {num(alone)} = {num(seen)}.",
    )
    return Exercise("Smooth by Kneser-Ney", question, working)


def back_off(rng: Random) -> Exercise | None:
    words = [rng.choice(slot.split()) for slot in SLOTS]
    bigrams = list(ngrams([BOS, *words, EOS], 2))
    stored = {(w,): rng.choice([1 / 8, 1 / 16]) for w in [*words, EOS]}
    known = [*rng.sample(bigrams, 2), (words[2], words[1]), (words[0], words[2])]
    stored |= {bigram: rng.choice([1 / 2, 1 / 4]) for bigram in sorted(known)}
    weights = {(w,): rng.choice([1 / 2, 1 / 4]) for w in [BOS, *words]}
    model = NgramModel(*({g: math.log(p) for g, p in own.items()} for own in (stored, weights)))
    result = perplexity(model, [words])
    spent = [p + sum(stored[g] for g in known if g[:1] == h) for h, p in weights.items()]
    if not friendly(result, decimals=0) or max(spent) > 1:
        return None

    def shown(p: float | None) -> str:
        return "" if p is None else str(exact(p))

    names = [prob(w, h) for h, w in bigrams]
    found = [math.exp(lookup.log_probability) for lookup in model.explain(words)]
    question = blocks(
        "This is all that a bigram model stores about these words, as plain numbers in place of "
        f"logarithms. Score the sentence {said(words)} word by word, and give its perplexity.",
        table(
            ["w", "p(w)", "back-off weight"],
            [
                [said(w), shown(stored.get((w,))), shown(weights.get((w,)))]
                for w in [BOS, *words, EOS]
            ],
        ),
        table(["h", "w", "p(w | h)"], [[*map(said, g), shown(stored[g])] for g in sorted(known)]),
        table([*names, "perplexity"], [[*(f"1 / {blank(1 / p)}" for p in found), blank(result)]]),
    )
    rows = [
        [
            name,
            "stored"
            if g in stored
            else f"backs off: {shown(weights[g[:1]])} · {shown(stored[g[1:]])}",
            shown(p),
        ]
        for name, g, p in zip(names, bigrams, found, strict=True)
    ]
    working = blocks(
        "Where a bigram is not stored, pay its context's back-off weight and take the word alone.",
        table(["prediction", "how", "probability"], rows),
        f"With EOS there are four predictions, whose product is 1/{num(result)}⁴. "
        f"The perplexity is that to the power of −1/4, which is {num(result)}.",
    )
    return Exercise("Back off to a perplexity", question, working)


def rerank_a_list(rng: Random) -> Exercise | None:
    firsts = sorted(rng.sample(range(1, 10), 4))
    nbest = [
        Candidate((name,), {"tm": -first, "lm4": -rng.randint(4, 16)})
        for name, first in zip("ABCD", firsts, strict=True)
    ]
    weights = {"tm": rng.choice([1, 2]), "lm4": rng.choice([0.5, 1, 1.5, 2])}
    ranked = rerank(nbest, weights)
    old, new = nbest[0].features, ranked[0].features
    if not distinct([candidate.score for candidate in ranked]) or old == new:
        return None
    lead, lag = weights["tm"] * (old["tm"] - new["tm"]), new["lm4"] - old["lm4"]
    if not friendly(lead / lag, decimals=2):
        return None
    best, rescored = ranked[0].words[0], sorted(ranked, key=lambda candidate: candidate.words)
    question = blocks(
        "The decoder has ranked this list by `tm` alone. The second pass gives `tm` the weight "
        f"{num(weights['tm'])} and `lm4` the weight {num(weights['lm4'])}.",
        table(
            ["candidate", "`tm`", "`lm4`", "new score"],
            [[*c.words, *c.features.values(), blank(c.score)] for c in rescored],
        ),
        f"Which comes first now? {choice(best, 'ABCD')} With `tm`'s weight as it is, at what "
        f"weight of `lm4` would that one and A score the same? {blank(lead / lag)}",
    )
    working = blocks(
        table(
            ["candidate", "new score"],
            [[c.words[0], f"{weighted(weights, c.features)} = {num(c.score)}"] for c in ranked],
        ),
        f"On weighted `tm`, A leads {best} by {num(lead)}. Each unit of the weight of `lm4` takes "
        f"{num(lag)} off that lead, so they are level at {num(lead)}/{num(lag)}.",
    )
    return Exercise("Rerank a list", question, working)


KINDS = [smooth_by_witten_bell, smooth_by_kneser_ney, back_off, rerank_a_list]
