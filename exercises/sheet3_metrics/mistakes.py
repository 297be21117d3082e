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
        "Your results on short sentences are right, but long ones take too much work. Do you work "
        "out the same cell more than once?",
        "",
        "def edit_distance(h, r):\n"
        "    if not h or not r:\n"
        "        return len(h) + len(r)\n"
        "    both = edit_distance(h[1:], r[1:]) + (h[0] != r[0])\n"
        "    return min(both, edit_distance(h[1:], r) + 1, edit_distance(h, r[1:]) + 1)",
        claim="right",
    ),
    Mistake(
        "edit_distance",
        "a match that costs",
        "Equal words need no edit.",
        "above[j - 1] + (word != wanted)",
        "above[j - 1] + 1",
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
        "edit_trace",
        "deleting and inserting confused",
        "The edits turn the hypothesis into the reference: its words are deleted, the other's "
        "inserted.",
        "    return trace[::",
        "    other = {'delete': 'insert', 'insert': 'delete'}\n"
        "    trace = [Edit(other.get(e[0], e[0]), *e[1:]) for e in trace]\n"
        "    return trace[::",
    ),
    Mistake(
        "word_error_rate",
        "the mean of the sentences' rates",
        "A short sentence should not weigh as much as a long one. Add up first, divide last.",
        "return WER.corpus_score(hypotheses, references)",
        "return WER.score(WER.corpus_statistics(hypotheses, references)).mean()",
    ),
    Mistake(
        "word_error_rate",
        "the shorter reference on a tie",
        "Of references with equally few errors, which one counts?",
        "(option[0], -option[1])",
        "option",
    ),
    Mistake(
        "word_error_rate",
        "the first reference on a tie",
        "Of references with equally few errors, which one counts?",
        "(option[0], -option[1])",
        "option[0]",
    ),
    Mistake(
        "word_error_rate",
        "the reference of the lowest rate",
        "The reference is chosen by the number of errors, not by their rate.",
        "(option[0], -option[1])",
        "(option[0] / option[1], -option[1])",
    ),
    Mistake(
        "word_error_rate",
        "divided by the hypothesis's length",
        "The errors are counted per word of the reference.",
        "words), len(words))",
        "words), len(hypothesis))",
    ),
    Mistake(
        "word_error_rate",
        "only the first reference",
        "Each of a sentence's references may be the one with the fewest errors.",
        "in as_references(references)]\n    return min(options",
        "in references[:1]]\n    return min(options",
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
        "position_independent_error_rate",
        "only missing words counted",
        "A hypothesis can also have words left over.",
        "max(bags.extra.total(), bags.missing.total())",
        "bags.missing.total()",
    ),
    Mistake(
        "position_independent_error_rate",
        "only extra words counted",
        "A reference can also have words left over.",
        "max(bags.extra.total(), bags.missing.total())",
        "bags.extra.total()",
    ),
    Mistake(
        "position_independent_error_rate",
        "a tie not to the longest reference",
        "Of references with equally few errors, which one counts?",
        "(option[0], -option[1])",
        "option",
    ),
    Mistake(
        "position_independent_error_rate",
        "words looked up, not paired off",
        "Each word can be paired only once, however often the other sentence has it.",
        "max(bags.extra.total(), bags.missing.total())",
        "max(len(hypothesis), len(reference)) - sum(w in reference for w in hypothesis)",
    ),
    Mistake(
        "position_independent_error_rate",
        "a repeated word paired only once",
        "A word that both sentences have twice makes two pairs.",
        "max(bags.extra.total(), bags.missing.total())",
        "max(len(hypothesis), len(reference)) - len({*hypothesis} & {*reference})",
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
        "clipped_counts",
        "only the last reference",
        "Each reference may allow an n-gram, not only the last.",
        "allowed |= Counter",
        "allowed = Counter",
    ),
    Mistake(
        "clipped_counts",
        "a later reference overrules",
        "Of the references that have an n-gram, the one that has it most often counts.",
        "allowed |= Counter(ngrams(reference, n))",
        "allowed = Counter({**allowed, **Counter(ngrams(reference, n))})",
    ),
    Mistake(
        "clipped_counts",
        "only the first reference asked",
        "Each reference may allow an n-gram, not only the first.",
        "for reference in as_references(references):",
        "for reference in references[:1]:",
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
        "bleu_statistics",
        "the longer reference on a tie",
        "Of two references that are equally close in length, which one counts?",
        "len(hypothesis)), length)",
        "len(hypothesis)), -length)",
    ),
    Mistake(
        "bleu_statistics",
        "the first length on a tie",
        "Of two references that are equally close in length, which one counts?",
        "(abs(length - len(hypothesis)), length)",
        "abs(length - len(hypothesis))",
    ),
    Mistake(
        "bleu_statistics",
        "different n-grams counted",
        "The matches are the sum of the clipped counts, not their number.",
        "clipped_counts(hypothesis, references, n).total()",
        "len(clipped_counts(hypothesis, references, n))",
    ),
    Mistake(
        "bleu_statistics",
        "different n-grams in the totals",
        "The totals count every n-gram of the hypothesis, also one that is repeated.",
        "max(len(hypothesis) - n + 1, 0)",
        "len(set(ngrams(hypothesis, n)))",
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
    Mistake(
        "bleu_from_statistics",
        "the lengths' ratio upside down",
        "The brevity penalty must be below 1 for a short hypothesis.",
        "np.exp(1 - r / c)",
        "np.exp(1 - c / r)",
    ),
    Mistake(
        "bleu_from_statistics",
        "halved at every order",
        "The substitute count halves with each order that has no match, and only with those.",
        "np.cumsum(matches <= 0, axis=-1)",
        "np.arange(1, 5)",
    ),
    Mistake(
        "bleu_from_statistics",
        "always half a match",
        "The second order without a match counts less than the first.",
        "0.5 ** np.cumsum(matches <= 0, axis=-1)",
        "0.5",
    ),
    Mistake(
        "bleu_from_statistics",
        "no smoothing",
        "An order without a match does not make BLEU 0, unless it is the first.",
        "0.5 ** np.cumsum(matches <= 0, axis=-1)",
        "0",
    ),
    Mistake(
        "bleu_from_statistics",
        "no brevity penalty",
        "Precision alone would reward a hypothesis for being short.",
        "100 * penalty * geo",
        "100 * geo",
    ),
]
