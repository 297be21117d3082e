"""Sheet 6's challenge: choose from n-best lists better than a bigram model of a guessed weight."""

from smt.core import score_sentence
from smt.grading import Challenge
from smt.grading.tasks.practice_text import bleu, first_pass
from smt.lm import train


def prepare(text):
    dev, test = first_pass(text)
    sentences = [pair.target for pair in text.train]
    return (sentences, dev, text.dev.targets, test), (test, text.test.targets)


def score(choices, truth):
    lists, targets = truth
    return bleu([nbest[int(n)].words for nbest, n in zip(lists, choices, strict=True)], targets)


def baseline(text, dev_lists, dev_targets, lists):
    lm = train(text, 2, "witten-bell")
    totals = ([c.score + 0.1 * score_sentence(lm, c.words) for c in nbest] for nbest in lists)
    return [scores.index(max(scores)) for scores in totals]


CHALLENGE = Challenge("BLEU", prepare, score, baseline)
