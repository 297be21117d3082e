"""Sheet 3's challenge: a metric that tells which of two copies of a sentence is more damaged."""

from random import Random
from statistics import fmean

from smt.grading import Challenge, Dice
from smt.grading.tasks.sheet import Item
from smt.metrics import edit_distance

DUELS = 8  # for each sentence
ENDS = {1: "right", 0.5: "a tie", 0: "wrong"}


def damaged(dice, sentence, times, vocabulary):
    words = list(sentence)
    for _ in range(times):
        start = dice.between(0, max(len(words) - 1, 0))
        span = slice(start, start + dice.between(1, 3))
        kind = dice.pick(["drop", "repeat", "replace", "move"])
        part = words[span]
        if kind == "replace":
            words[start : start + 1] = [dice.pick(vocabulary)]
        else:
            words[span] = part * 2 if kind == "repeat" else []
        if kind == "move":
            place = dice.between(0, len(words))
            words[place:place] = part
    return tuple(words)


def prepare(text):
    """The truth lists each duel's two positions among the shuffled pairs, the better first."""
    chance = Random(repr(text.test.sources))  # unknown to an entry, which could else replay this
    dice, vocabulary = Dice(chance), [word for words in text.dev.targets for word in words]
    pairs = []
    for reference in text.test.targets * DUELS:
        times = dice.between(1, 2)
        pairs += [(damaged(dice, reference, times + n, vocabulary), reference) for n in (0, 1)]
    order = sorted(range(len(pairs)), key=lambda _: chance.random())
    place = {n: position for position, n in enumerate(order)}
    shuffled = [pairs[n] for n in order]
    return (shuffled,), (shuffled, [(place[n], place[n + 1]) for n in range(0, len(pairs), 2)])


def duels(scores, truth):
    pairs, positions = truth
    if len(scores) != len(pairs):
        raise ValueError(f"It has {len(scores)} scores for {len(pairs)} pairs.")
    items = []
    for a, b in positions:
        win = 0.5 if scores[a] == scores[b] else int(scores[a] > scores[b])
        sides = {"less damaged": pairs[a][0], "more damaged": pairs[b][0], "reference": pairs[a][1]}
        about = [(label, " ".join(words)) for label, words in sides.items()]
        items.append(Item((win, 1), f"{scores[a]:.4g} against {scores[b]:.4g}: {ENDS[win]}", about))
    return items


def accuracy(scores, truth):
    return 100 * fmean(item.statistics[0] for item in duels(scores, truth))


def baseline(pairs):
    return [-edit_distance(*pair) for pair in pairs]


CHALLENGE = Challenge(
    "accuracy", prepare, accuracy, baseline, duels, lambda summed: 100 * summed[0] / summed[1]
)
