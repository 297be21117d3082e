"""Sheet 6's challenge: choose from n-best lists better than a bigram model of a guessed weight."""

from smt.core import score_sentence
from smt.grading.tasks.practice_text import BLEU, first_pass
from smt.grading.tasks.translating import translation_challenge
from smt.lm import train


def prepare(text):
    dev, test = first_pass(text)
    sentences = [pair.target for pair in text.train]
    return (sentences, dev, text.dev.targets, test), test


def chosen(choices, lists):
    if len(choices) != len(lists):
        raise ValueError(f"It has {len(choices)} choices for {len(lists)} lists.")
    return [nbest[int(n)].words for nbest, n in zip(lists, choices, strict=True)]


def baseline(text, dev_lists, dev_targets, lists):
    lm = train(text, 2, "witten-bell")
    totals = ([c.score + 0.1 * score_sentence(lm, c.words) for c in nbest] for nbest in lists)
    return [scores.index(max(scores)) for scores in totals]


CHALLENGE = translation_challenge(BLEU, prepare, baseline, chosen)
