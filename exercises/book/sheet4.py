"""Chapter 4's sentence, its boxes and its trees."""

from smt.core import Segment
from smt.grading.tasks.practice_text import PAIRS  # noqa: F401
from smt.phrases import extract

from .shared import RECIPE, alignment_grid, grid, num, said, system

SENTENCE = "pouvez-vous réparer la douche aujourd' hui ?".split()


def with_box(pair, source, target):
    """Draw one box, and cross the links that have just one end in it."""
    leaving = {(j, i) for j, i in pair.links if (j in range(*source)) != (i in range(*target))}
    box = [Segment(source, target)]
    return alignment_grid(pair, [] if leaving else box, box if leaving else [], leaving)


def span_table(pair):
    """For each source span: the least that its target span must hold, and the pairs that result."""
    rows, boxes, length = [], sorted(extract(pair)), len(pair.source)
    for span in [(start, end) for start in range(length) for end in range(start + 1, length + 1)]:
        reached = [i for j, i in pair.links if j in range(*span)]
        least = pair.target[min(reached) : max(reached) + 1]
        targets = [said(pair.target[slice(*box.target)]) for box in boxes if box.source == span]
        rows.append([said(pair.source[slice(*span)]), said(least), "; ".join(targets) or "none"])
    return grid(["source span", "its links stretch over", "its translations"], rows)


def stack_table(words, scores):
    """For each stack: the phrases that lead into it, and the best score that one of them brings."""
    best, rows = [0], []
    for end in range(1, len(words) + 1):
        phrases = {start: " ".join(words[start:end]) for start in range(end)}
        steps = [(start, f, scores[f]) for start, f in phrases.items() if f in scores]
        best.append(max(best[start] + score for start, _, score in steps))
        arrivals = [
            f"{said(f)} from stack {start}: {num(best[start], 0)} − {-score}"
            for start, f, score in steps
        ]
        rows.append([end, "; ".join(arrivals), num(best[end], 0)])
    return grid(["stack", "arrivals", "best"], rows)


def best_derivation():
    return system.decode([SENTENCE], RECIPE.weights)[0][0]
