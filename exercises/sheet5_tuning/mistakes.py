"""Sheet 5's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "simplex_step",
        "the worst point in the centre",
        "The centre is that of the points which stay.",
        "np.mean([point.weights for point in others], axis=0)",
        "np.mean([point.weights for point in points], axis=0)",
    ),
    Mistake(
        "simplex_step",
        "expanding without looking",
        "Going further is only a try. What if the reflected point was the better of the two?",
        "if expanded.gain >= reflected.gain:",
        "if True:",
    ),
    Mistake(
        "simplex_step",
        "no reflection after a failed expansion",
        "If the expanded point is not taken, the next rule is still to be tried.",
        "    if reflected.gain >= second_worst.gain:",
        "    elif reflected.gain >= second_worst.gain:",
    ),
    Mistake(
        "simplex_step",
        "compared with the worst",
        "A reflected point must be as good as the second worst, or it would be the worst again.",
        ">= second_worst.gain",
        ">= worst.gain",
    ),
    Mistake(
        "simplex_step",
        "a tie counts as worse",
        "Mind the difference between > and ≥: a point that is just as good is taken.",
        "reflected.gain >= second_worst",
        "reflected.gain > second_worst",
    ),
    Mistake(
        "simplex_step",
        "old gains after shrinking",
        "A point that has moved has another gain.",
        "at(best.weights + SHRINKAGE * (p.weights - best.weights))",
        "Point(best.weights + SHRINKAGE * (p.weights - best.weights), p.gain)",
    ),
    Mistake(
        "upper_envelope",
        "equal slopes",
        "Parallel lines never cross, and only one of them can be on top. Which?",
        "if line.slope not in highest or line.offset > highest[line.slope].offset:",
        "if line.slope not in highest:",
    ),
    Mistake(
        "upper_envelope",
        "only one line removed",
        "A steep new line can bury more than the last segment.",
        "while envelope and crossing",
        "if envelope and crossing",
    ),
    Mistake(
        "upper_envelope",
        "a segment of no length",
        "Where three lines meet in one point, the middle one is never on top alone.",
        "<= envelope[-1].start",
        "< envelope[-1].start",
    ),
    Mistake(
        "upper_envelope",
        "every pair of lines crossed",
        "Your results on a few lines are right, but 2,000 take too much work. Once the lines are "
        "sorted by slope, each need only meet the last segments of the envelope.",
        "",
        "def upper_envelope(lines):\n"
        "    lines, envelope = highest_per_slope(lines), []\n"
        "    for n, line in enumerate(lines):\n"
        "        start = max((crossing(a, line) for a in lines[:n]), default=-math.inf)\n"
        "        if start < min((crossing(line, b) for b in lines[n + 1 :]), default=math.inf):\n"
        "            envelope.append(Segment(start, line))\n"
        "    return envelope",
        claim="right",
    ),
    Mistake(
        "upper_envelope",
        "the wrong one of parallel lines",
        "Parallel lines never cross, and only one of them can be on top. Which?",
        "if line.slope not in highest or line.offset > highest[line.slope].offset:",
        "if True:",
    ),
    Mistake(
        "line_search",
        "statistics never taken away",
        "At a crossing one candidate comes, and another goes.",
        "statistics[entering] - statistics[leaving]",
        "statistics[entering]",
    ),
    Mistake(
        "line_search",
        "a stair of no width",
        "When two sentences change at the very same step, no weight gives the state in between.",
        "np.diff(edges) > NARROWEST",
        "(np.diff(edges) > NARROWEST) | (np.abs(middles) < limit)",
    ),
    Mistake(
        "line_search",
        "one change for each step",
        "Several sentences can change at the very same step. Do you keep all of their changes?",
        "order = np.argsort(crossings)",
        "order = [n for _, n in sorted({at: n for n, at in enumerate(crossings)}.items())]",
    ),
    Mistake(
        "line_search",
        "the limit ignored",
        "Only the part of the staircase between -limit and limit may be chosen from.",
        "edges = edges.clip(-limit, limit)",
        "pass",
    ),
    Mistake(
        "line_search",
        "statistics added up afresh",
        "Your results on a few sentences are right, but 400 take too much work. At a crossing only "
        "one sentence changes. Do you visit the others?",
        "    changes = statistics[entering] - statistics[leaving]\n",
        "    rows = list(leftmost)\n"
        "    for n in np.argsort(crossings, kind='stable'):\n"
        "        rows[rows.index(leaving[n])] = entering[n]\n"
        "        statistics[rows].sum(0)\n"
        "    changes = statistics[entering] - statistics[leaving]\n",
        claim="right",
    ),
    Mistake(
        "line_search",
        "the best gain starts at 0",
        "Gains may all be negative, as when they are minus an error rate.",
        "return float(middles[best]), float(gains[best])",
        "return (middles[best], gains[best]) if gains[best] > 0 else (0, 0)",
        "right or got['gain:'] == 0",
    ),
    Mistake(
        "line_search",
        "the last stair never tried",
        "There is one more stair than there are crossings: look beyond the last.",
        "    highest = np.flat",
        "    gains[-1] = gains[-1] if np.isinf(gains[:-1]).all() else -np.inf\n"
        "    highest = np.flat",
    ),
    Mistake(
        "line_search",
        "the first stair never tried",
        "There is one more stair than there are crossings: look before the first.",
        "    highest = np.flat",
        "    gains[0] = gains[0] if np.isinf(gains[1:]).all() else -np.inf\n    highest = np.flat",
    ),
    Mistake(
        "climb",
        "stale model scores",
        "After a step, the next line search still sees the candidates' old scores.",
        "scores += step * pool.features[:, k]",
        "pass",
    ),
    Mistake(
        "climb",
        "a single round",
        "Once one weight has moved, another that was at its best may have a better value.",
        "if len(path) == steps_so_far:",
        "if True:",
    ),
    Mistake(
        "merging_loop",
        "old lists forgotten",
        "The optimiser sees only the latest lists, so it can go back to an earlier bad choice.",
        "pool = merge(pool, lists)",
        "pool = lists",
    ),
    Mistake(
        "merging_loop",
        "the last decoding not yielded",
        "Every decoding is a round, also one that brings nothing new.",
        "        yield Round(weights, lists, len(pool))\n        if",
        "        if len(pool) > known:\n"
        "            yield Round(weights, lists, len(pool))\n"
        "        if",
    ),
    Mistake(
        "merging_loop",
        "tuned on the last lists only",
        "The optimiser should see all the candidates that were ever decoded.",
        "improve(pool, weights)) !=",
        "improve(lists, weights)) !=",
    ),
    Mistake(
        "perceptron_update",
        "moving the wrong way",
        "After the update, the target should score higher than before, and the guess lower.",
        "features[target] - features[guess]",
        "features[guess] - features[target]",
    ),
    Mistake(
        "perceptron_update",
        "an update after a right guess",
        "Two candidates can have the same gain. Is there anything to learn if the guess is one?",
        "if gains[guess] == gains[target]:",
        "if guess == target:",
    ),
    Mistake(
        "perceptron_update",
        "the rate left out",
        "How far the weights move is for the caller to say.",
        "rate * (features",
        "(features",
    ),
    Mistake(
        "sample_pairs",
        "pairs in any order",
        "The classifier must be told which of the two is the better.",
        "np.where(gaps[widest, None] > 0, pairs, pairs[:, ::-1])",
        "pairs",
    ),
    Mistake(
        "mira_update",
        "no cap",
        "One odd sentence can throw your weights anywhere. What bounds the step?",
        "min(cap, shortfall / (difference**2).sum())",
        "shortfall / (difference**2).sum()",
    ),
    Mistake(
        "mira_update",
        "the length not squared",
        "The step divides by the sum of the squares, not by its root.",
        "(difference**2).sum()",
        "np.linalg.norm(difference)",
    ),
    Mistake(
        "mira_update",
        "the fear is the lowest gain",
        "The fear is a candidate that the model likes although its gain is low.",
        "(scores - gains).argmax()",
        "gains.argmin()",
    ),
    Mistake(
        "mira_update",
        "the hope is the highest gain",
        "The hope is a good candidate that the model likes too.",
        "(scores + gains).argmax()",
        "gains.argmax()",
    ),
]
