"""Sheet 3's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "edit_distance",
        "a border of zeros",
        "What does it cost to turn no words into j words, or i words into none?",
        "",
        "def edit_distance(hypothesis, reference):\n"
        "    row = [0] * (len(reference) + 1)\n"
        "    for word in hypothesis:\n"
        "        above, row = row, [0]\n"
        "        for j, wanted in enumerate(reference):\n"
        "            row.append(min(above[j] + (word != wanted), above[j + 1] + 1, row[j] + 1))\n"
        "    return row[-1]",
    ),
    Mistake(
        "edit_distance",
        "a substitution counted twice",
        "Replacing a word is one edit, not a deletion and an insertion.",
        "above[j - 1] + (word != wanted)",
        "above[j - 1] + 2 * (word != wanted)",
    ),
    Mistake(
        "edit_distance",
        "recursion without a table",
        "The recurrence is right, but you work out the same cell again and again.",
        "",
        "def edit_distance(h, r):\n"
        "    if not h or not r:\n"
        "        return len(h) + len(r)\n"
        "    both = edit_distance(h[1:], r[1:]) + (h[0] != r[0])\n"
        "    return min(both, edit_distance(h[1:], r) + 1, edit_distance(h, r[1:]) + 1)",
    ),
    Mistake(
        "edit_trace",
        "the trace backwards",
        "You find the edits from the last to the first. In which order are they wanted?",
        "return trace[::-1]",
        "return trace",
    ),
    Mistake(
        "edit_trace",
        "stopping at the border",
        "The way back ends in the corner of the table, not at its first row or column.",
        "while i or j:",
        "while i and j:",
    ),
    Mistake(
        "word_error_rate",
        "the mean of the sentences' rates",
        "A short sentence should not weigh as much as a long one. Add up first, divide last.",
        "return WER.corpus_score(hypotheses, references)",
        "return WER.score(WER.corpus_statistics(hypotheses, references)).mean()",
    ),
    Mistake(
        "position_independent_error_rate",
        "extra and missing words added",
        "One substitution gets rid of an extra word and supplies a missing one.",
        "max(bags.extra.total(), bags.missing.total())",
        "bags.extra.total() + bags.missing.total()",
    ),
    Mistake(
        "position_independent_error_rate",
        "sets in place of bags",
        "The order of the words is free, but how often each occurs still matters.",
        "Counter(as_sentence(hypothesis)), Counter(as_sentence(reference))",
        "Counter(set(hypothesis)), Counter(set(reference))",
    ),
    Mistake(
        "clipped_counts",
        "counts not clipped",
        "'the the the' would be a perfect translation. How often may one reference word be used?",
        "Counter(ngrams(as_sentence(hypothesis), n)) & allowed",
        "Counter(g for g in ngrams(hypothesis, n) if g in allowed)",
    ),
    Mistake(
        "clipped_counts",
        "references added up",
        "Two references that each say 'the' once do not allow it twice.",
        "allowed |= Counter",
        "allowed += Counter",
    ),
    Mistake(
        "bleu_statistics",
        "a negative number of n-grams",
        "How many 4-grams does a sentence of two words have?",
        "max(len(hypothesis) - n + 1, 0)",
        "len(hypothesis) - n + 1",
    ),
    Mistake(
        "bleu_statistics",
        "the shortest reference",
        "The reference length depends on the hypothesis. Read again which one counts.",
        "(abs(length - len(hypothesis)), length)",
        "length",
    ),
    Mistake(
        "bleu_from_statistics",
        "a reward for length",
        "The brevity penalty is never above 1: precision already punishes a long hypothesis.",
        "np.where(c < r, np.exp(1 - r / c), 1.0)",
        "np.exp(1 - r / c)",
    ),
    Mistake(
        "bleu_from_statistics",
        "the arithmetic mean",
        "BLEU takes another kind of mean of its four precisions.",
        "np.prod(precisions, axis=-1) ** (1 / ORDER)",
        "np.mean(precisions, axis=-1)",
    ),
]
