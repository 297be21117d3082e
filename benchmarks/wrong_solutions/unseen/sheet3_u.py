"""Sheet 3: WER, PER and BLEU. The hand-out is sheet3.md; check with `smt exercise check 3`."""
# ruff: noqa: F401

import math
from collections import Counter
from collections.abc import Sequence

from smt.core import Sentence, Tokens, ngrams
from smt.metrics import Edit

References = Sequence[Tokens]  # the reference translations of one sentence


def build_table(hypothesis, reference):
    """The table D from the hand-out."""
    table = []
    for i in range(len(hypothesis) + 1):
        table.append([0] * (len(reference) + 1))
    for i in range(len(hypothesis) + 1):
        table[i][0] = i
    for j in range(len(reference) + 1):
        table[0][j] = j
    for i in range(1, len(hypothesis) + 1):
        for j in range(1, len(reference) + 1):
            if hypothesis[i - 1] == reference[j - 1]:
                pair_cost = table[i - 1][j - 1]
            else:
                pair_cost = table[i - 1][j - 1] + 1
            delete_cost = table[i - 1][j] + 1
            insert_cost = table[i][j - 1] + 1
            table[i][j] = min(pair_cost, delete_cost, insert_cost)
    return table


def count_bag_errors(hypothesis, reference):
    """The errors of one sentence for PER."""
    missing_words = list(reference)
    extra_words = []
    for word in hypothesis:
        if word in missing_words:
            missing_words.remove(word)
        else:
            extra_words.append(word)
    return max(len(extra_words), len(missing_words))


def error_rate(hypotheses, references, count_errors):
    """Used by both WER and PER."""
    total_errors = 0
    total_length = 0
    for sentence_number in range(len(hypotheses)):
        fewest_errors = None
        chosen_length = 0
        for reference in references[sentence_number]:
            errors = count_errors(hypotheses[sentence_number], reference)
            if fewest_errors is None or errors < fewest_errors:
                fewest_errors = errors
                chosen_length = len(reference)
            elif errors == fewest_errors and len(reference) > chosen_length:
                chosen_length = len(reference)
        total_errors += fewest_errors
        total_length += chosen_length
    if total_length == 0:
        return 0.0
    return 100 * total_errors / total_length


def edit_distance(hypothesis: Tokens, reference: Tokens) -> int:
    """Return the fewest substitutions, deletions and insertions of words."""
    distances = build_table(hypothesis, reference)
    return distances[len(hypothesis)][len(reference)]


def edit_trace(hypothesis: Tokens, reference: Tokens) -> list[Edit]:
    """Return one cheapest way to turn the hypothesis into the reference, left to right."""
    table = build_table(hypothesis, reference)
    edits = []
    row = len(hypothesis)
    column = len(reference)
    # walk back from the last cell
    while row > 0 or column > 0:
        here = table[row][column]
        if row > 0 and column > 0:
            hypothesis_word = hypothesis[row - 1]
            reference_word = reference[column - 1]
            if hypothesis_word == reference_word and table[row - 1][column - 1] == here:
                edits.append(Edit("match", hypothesis_word, reference_word))
                row -= 1
                column -= 1
                continue
            if hypothesis_word != reference_word and table[row - 1][column - 1] + 1 == here:
                edits.append(Edit("substitute", hypothesis_word, reference_word))
                row -= 1
                column -= 1
                continue
        if row > 0 and table[row - 1][column] + 1 == here:
            edits.append(Edit("delete", hypothesis[row - 1], None))
            row -= 1
        else:
            edits.append(Edit("insert", None, reference[column - 1]))
            column -= 1
    edits.reverse()
    return edits


def word_error_rate(hypotheses: Sequence[Tokens], references: Sequence[References]) -> float:
    """Return all edits over all reference words, in percent."""
    return error_rate(hypotheses, references, edit_distance)


def position_independent_error_rate(
    hypotheses: Sequence[Tokens], references: Sequence[References]
) -> float:
    """Return all position-independent errors over all reference words, in percent."""
    return error_rate(hypotheses, references, count_bag_errors)


def clipped_counts(hypothesis: Tokens, references: References, n: int) -> Counter[Sentence]:
    """Count the hypothesis's n-grams, each at most as often as any one reference has it."""
    hypothesis_counts = Counter(ngrams(hypothesis, n))
    clipped = Counter()
    for ngram in hypothesis_counts:
        limit = 0
        for reference in references:
            count_in_reference = list(ngrams(reference, n)).count(ngram)
            if count_in_reference > limit:
                limit = count_in_reference
        if limit > 0:
            clipped[ngram] = min(hypothesis_counts[ngram], limit)
    return clipped


def bleu_statistics(hypothesis: Tokens, references: References) -> tuple[int, ...]:
    """Return (matches 1..4, totals 1..4, hypothesis length, reference length)."""
    hypothesis_length = len(hypothesis)
    matches = []
    totals = []
    for order in range(1, 5):
        clipped = clipped_counts(hypothesis, references, order)
        matches.append(sum(clipped.values()))
        totals.append(max(0, hypothesis_length - order + 1))

    # choose the reference length
    closest_length = len(references[0])
    for reference in references:
        difference = abs(len(reference) - hypothesis_length)
        best_difference = abs(closest_length - hypothesis_length)
        if difference < best_difference:
            closest_length = len(reference)
        elif difference == best_difference and len(reference) < closest_length:
            closest_length = len(reference)
    return tuple(matches + totals + [hypothesis_length, closest_length])


def bleu_from_statistics(statistics: Sequence[float]) -> float:
    """Return BLEU in percent from ten summed statistics."""
    matches = statistics[0:4]
    totals = statistics[4:8]
    hypothesis_length = statistics[8]
    reference_length = statistics[9]
    if matches[0] == 0 or totals[3] == 0:
        return 0.0

    product = 1.0
    pretend_matches = 0.5
    for index in range(4):
        if matches[index] == 0:
            precision = pretend_matches / totals[index]
            pretend_matches = pretend_matches / 2
        else:
            precision = matches[index] / totals[index]
        product = product * precision

    if hypothesis_length < reference_length:
        brevity_penalty = math.exp(1 - reference_length / hypothesis_length)
    else:
        brevity_penalty = 1.0
    return 100 * brevity_penalty * product ** (1 / 4)


def challenge(pairs: list[tuple[Sentence, Sentence]]) -> list[float]:
    """Optional: return a score for each (hypothesis, reference), higher being better."""
    raise NotImplementedError
