"""Sheet 3 on paper: fill an edit table, score a corpus, and count for BLEU."""

from collections import Counter
from random import Random

from smt.course.quiz.exercise import (
    Exercise,
    blank,
    blocks,
    listed,
    num,
    said,
    summed,
    table,
)
from smt.metrics.bleu import bleu_from_statistics, bleu_statistics, clipped_counts
from smt.metrics.error_rates import (
    bags_of_words,
    edit_distance,
    edit_table,
    edit_trace,
    position_independent_error_rate,
    position_independent_errors,
    word_error_rate,
)

SLOTS = {
    "WHO": "we they you i",
    "VERB": "see want take need like",
    "SIZE": "big old new red",
    "THING": "bus car key map bag boat",
    "PLACE": "inn shop port park",
}
PATTERNS = {
    4: "WHO VERB the THING",
    5: "WHO VERB the SIZE THING",
    6: "WHO VERB the SIZE THING now",
    7: "WHO VERB the THING at the PLACE",
    8: "WHO VERB the SIZE THING at the PLACE",
}
STRAYS = ["a", "the", "it", "to", "so", "of"]


def sentence(rng: Random, length: int) -> list[str]:
    return [rng.choice(SLOTS.get(slot, slot).split()) for slot in PATTERNS[length].split()]


def damaged(rng: Random, words: list[str], times: int) -> list[str]:
    """Drop, add, replace or move a word, so many times."""
    words = list(words)
    for _ in range(times):
        how, at = rng.choice(["drop", "add", "replace", "move"]), rng.randrange(len(words))
        taken = "" if how == "add" else words.pop(at)
        if how == "move":
            words.insert(rng.randint(0, len(words)), taken)
        elif how != "drop":
            words.insert(at, rng.choice(STRAYS))
    return words


def fill_the_table(rng: Random) -> Exercise | None:
    reference = sentence(rng, rng.choice([4, 5]))
    hypothesis = damaged(rng, reference, rng.choice([2, 3]))
    if len(hypothesis) != 4:
        return None
    cells, trace = edit_table(hypothesis, reference), edit_trace(hypothesis, reference)
    edits, i, j, way = Counter(edit.operation for edit in trace), 0, 0, []
    for edit in trace:
        i, j = i + (edit.hypothesis is not None), j + (edit.reference is not None)
        if i and j:
            differ = hypothesis[i - 1] != reference[j - 1]
            offers = [cells[i - 1][j - 1] + differ, cells[i - 1][j] + 1, cells[i][j - 1] + 1]
            if offers.count(cells[i][j]) > 1:  # there is a second cheapest way
                return None
        words = (said(word) if word else "" for word in edit[1:])
        way.append([f"D({i}, {j})", cells[i][j], edit.operation, *words])
    if cells[-1][-1] not in (2, 3) or len(edits) < 3:
        return None
    rate = word_error_rate([hypothesis], [[reference]])
    rows = [
        [said(word), row[0], *map(blank, row[1:])]
        for word, row in zip(hypothesis, cells[1:], strict=True)
    ]
    question = blocks(
        f"The hypothesis {said(hypothesis)} runs down the side, and the reference "
        f"{said(reference)} along the top. Fill in the table D of edit distances. Then count the "
        "edits on the cheapest way from the hypothesis to the reference, and give the WER.",
        table(["D", "", *map(said, reference)], [["", *cells[0]], *rows]),
        table(
            ["substitutions", "deletions", "insertions", "WER, in %"],
            [map(blank, [edits["substitute"], edits["delete"], edits["insert"], rate])],
        ),
    )
    working = blocks(
        "Each cell is the least of three: the one above plus 1, the one to the left plus 1, and "
        "the one to the upper left, plus 1 if the two words differ. Walking back from the last "
        "cell finds just one cheapest way. From the start, it is:",
        table(["cell", "value", "edit", "hypothesis", "reference"], way),
        f"The WER is 100 · {cells[-1][-1]}/{len(reference)} = {num(rate)}.",
    )
    return Exercise("Fill the edit table", question, working)


def score_a_corpus(rng: Random) -> Exercise | None:
    references = [sentence(rng, length) for length in rng.sample([4, 6], 2)]
    hypotheses = [damaged(rng, words, len(words) // 2) for words in references]
    pairs = list(zip(hypotheses, references, strict=True))
    edits = [edit_distance(*pair) for pair in pairs]
    errors = [position_independent_errors(*pair) for pair in pairs]
    if edits == errors or not all(errors) or max(edits) > 3:
        return None
    lists = [[reference] for reference in references]
    wer, per = (
        word_error_rate(hypotheses, lists),
        position_independent_error_rate(hypotheses, lists),
    )
    rows, worked = [], []
    for n, (pair, a, b) in enumerate(zip(pairs, edits, errors, strict=True), 1):
        rows.append([*map(said, pair), blank(a), blank(b)])
        mending = [
            f"{operation} {' by '.join(said(word) for word in words if word)}"
            for operation, *words in edit_trace(*pair)
            if operation != "match"
        ]
        extra, missing = (listed(bag.elements()) or "nothing" for bag in bags_of_words(*pair)[1:])
        worked.append(
            f"Sentence {n}: one cheapest way is to {', '.join(mending)}, which costs {a}. As bags "
            f"of words, it has {extra} extra and {missing} missing. The larger number is {b}."
        )
    question = blocks(
        "Count each sentence's errors, as WER and as PER count them.",
        table(["hypothesis", "reference", "errors for WER", "errors for PER"], rows),
        f"Together, as a corpus, they have a WER of {blank(wer)} % and a PER of {blank(per)} %.",
    )
    lengths = summed(map(len, references))
    total = (
        f"Add up before you divide: the WER is 100 · ({summed(edits)}) / ({lengths}) = {num(wer)}, "
        f"and the PER is 100 · ({summed(errors)}) / ({lengths}) = {num(per)}."
    )
    return Exercise("WER and PER of a corpus", question, blocks(*worked, total))


def count_for_bleu(rng: Random) -> Exercise | None:
    first = sentence(rng, rng.choice([7, 8]))
    references = [first, damaged(rng, first, 2)]
    hypothesis = damaged(rng, rng.choice(references), 2)
    hypothesis[rng.randrange(len(hypothesis))] = rng.choice(hypothesis)
    gaps = [abs(len(words) - len(hypothesis)) for words in references]
    if gaps[0] == gaps[1] or not 5 <= len(hypothesis) <= 8:
        return None
    statistics = bleu_statistics(hypothesis, references)
    matches, totals, (c, r) = statistics[:4], statistics[4:8], statistics[8:]
    if not matches[3] or matches[1] == totals[1]:
        return None
    words = clipped_counts(hypothesis, references, 1)
    if all(hypothesis.count(word) == n for (word,), n in words.items()):  # nothing is clipped
        return None
    rng.shuffle(references)
    exponent = min(0, 1 - r / c)
    names = ["hypothesis", "reference 1", "reference 2"]
    question = blocks(
        "Give BLEU's statistics for the hypothesis, against both references. Matches are clipped.",
        table(["sentence", "words"], zip(names, map(said, [hypothesis, *references]), strict=True)),
        table(
            ["order n", 1, 2, 3, 4],
            [["matches", *map(blank, matches)], ["n-grams in all", *map(blank, totals)]],
        ),
        f"The reference length r is {blank(r)}. The brevity penalty is exp(x) with x = "
        f"{blank(exponent)}.",
    )
    rows = []
    for n in (1, 2, 3, 4):
        found = (+clipped_counts(hypothesis, references, n)).elements()
        rows.append([n, listed(found), f"{matches[n - 1]}/{totals[n - 1]}"])
    penalty = f"x = 1 − {r}/{c} = {num(exponent)}" if c < r else "there is no penalty: x = 0"
    working = blocks(
        "An n-gram matches at most as often as any one reference has it.",
        table(["n", "matches", "precision"], rows),
        f"The hypothesis has c = {c} words, and the closest reference has r = {r}. So {penalty}. "
        f"With a calculator, BLEU comes to about {bleu_from_statistics(statistics):.1f}.",
    )
    return Exercise("Count for BLEU", question, working)


KINDS = [fill_the_table, score_a_corpus, count_for_bleu]
