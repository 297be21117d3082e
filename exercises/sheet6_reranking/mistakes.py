"""Sheet 6's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "count_ngrams",
        "the start counted as a word",
        "A model is never asked how likely the start of a sentence is.",
        "    del counts[(BOS,)]\n",
        "",
    ),
    Mistake(
        "count_ngrams",
        "no end of sentence",
        "Your model could never learn where sentences stop.",
        "(BOS, *as_sentence(sentence), EOS)",
        "(BOS, *sentence)",
    ),
    Mistake(
        "count_ngrams",
        "only the longest n-grams",
        "Smoothing falls back on shorter n-grams, so they are needed as well.",
        "range(1, min(order, len(padded)) + 1)",
        "[order]",
    ),
    Mistake(
        "witten_bell",
        "no room for the leftover",
        "The shares and the leftover together must make 1.",
        "total = sum(followers.values()) + len(followers)",
        "total = sum(followers.values())",
    ),
    Mistake(
        "continuation_counts",
        "n-grams without a predecessor lost",
        "Nothing is seen before the longest n-grams, or before BOS. What do they get?",
        "predecessors.get(ngram, count)",
        "predecessors[ngram]",
    ),
    Mistake(
        "continuation_counts",
        "followers in place of predecessors",
        "You count the different words on the wrong side of the n-gram.",
        "Counter(ngram[1:] for ngram in counts)",
        "Counter(ngram[:-1] for ngram in counts)",
    ),
    Mistake(
        "kneser_ney",
        "the wrong discount",
        "Counts start at 1, and positions in a tuple do not.",
        "discounts[min(count, 3) - 1]",
        "discounts[min(count, 2)]",
    ),
    Mistake(
        "interpolate",
        "shares taken for probabilities",
        "A word that was seen also gets its part of the leftover.",
        "share + leftover * shorter",
        "share",
    ),
    Mistake(
        "interpolate",
        "the uniform distribution for every context",
        "A leftover is spread as the next shorter context would spread it.",
        "probabilities[(*context[1:], word)] if context else uniform",
        "uniform",
    ),
    Mistake(
        "perplexity",
        "the end not counted",
        "You add the log probability of each sentence's end. Is it also among the N predictions?",
        "predictions += len(sentence) + 1",
        "predictions += len(sentence)",
    ),
    Mistake(
        "perplexity",
        "the wrong base",
        "The model's scores are natural logarithms.",
        "math.exp(-log_probability / predictions)",
        "2 ** (-log_probability / predictions)",
    ),
    Mistake(
        "rerank",
        "worst first",
        "Scores are log probabilities: the higher, the better.",
        "-candidate.score",
        "candidate.score",
    ),
]
