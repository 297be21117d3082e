"""`report.html`: one page with no script and no file beside it, drawn from `report.json` alone."""

import math
from difflib import SequenceMatcher
from typing import Any

from smt.pipeline.tuning import Curve

SPARSE_SHOWN = 10
WIDTH, HEIGHT = 640, 220  # of the tuning curve's plot


def report_page(report: dict[str, Any]) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    loader = PackageLoader(__package__, ".")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    pages.filters |= {"thousands": "{:,}".format, "marked": marked}
    passes = {"First pass": report["weights"], "Second pass": report["second_weights"]}
    return pages.get_template("report.html").render(
        report,
        axis=ticks(0, max(rung["interval"][1] for rung in report["ladder"])),
        plot=plot(report["tuning"]),
        passes={title: shares(weights) for title, weights in passes.items() if weights},
    )


def ticks(low: float, high: float) -> list[float]:
    """Return a few round numbers, of which the outer two enclose the range.

    >>> ticks(31.2, 48.9)
    [30, 35, 40, 45, 50]
    """
    span = max(high - low, 0.5)
    power = 10 ** math.floor(math.log10(span / 5))
    step = next(m * power for m in (1, 2, 5, 10) if span / (m * power) <= 6)
    first = math.floor(low / step)
    return [round(n * step, 6) for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


def plot(curves: list[Curve]) -> dict[str, Any]:
    """Place the iterations of each tuning run, and the marks of both axes."""
    scores = [point["score"] for curve in curves for point in curve]
    marks, last = ticks(min(scores), max(scores)), max(map(len, curves)) - 1

    def x(iteration: int) -> float:
        return round(WIDTH * iteration / max(last, 1), 1)

    def y(score: float) -> float:
        return round(HEIGHT * (marks[-1] - score) / (marks[-1] - marks[0]), 1)

    return {
        "width": WIDTH,
        "height": HEIGHT,
        "rows": [(mark, y(mark)) for mark in marks],
        "columns": [(n, x(n)) for n in range(0, last + 1, 1 + last // 20)],
        "runs": [[{**p, "x": x(n), "y": y(p["score"])} for n, p in enumerate(c)] for c in curves],
    }


def shares(weights: dict[str, float]) -> list[tuple[str, float, float]]:
    """Return the dense weights and the largest sparse ones, each also relative to the largest."""
    sparse = sorted((name for name in weights if ":" in name), key=lambda n: -abs(weights[n]))
    names = [name for name in weights if ":" not in name] + sparse[:SPARSE_SHOWN]
    largest = max(abs(weights[name]) for name in names) or 1.0
    return [(name, weights[name], weights[name] / largest) for name in names]


def marked(translation: str, reference: str) -> list[tuple[str, bool]]:
    """Return each word, and whether the reference has it in that place.

    >>> marked("a wine red", "a red wine")
    [('a', True), ('wine', True), ('red', False)]
    """
    words = translation.split()
    blocks = SequenceMatcher(None, words, reference.split(), autojunk=False).get_matching_blocks()
    matched = {block.a + n for block in blocks for n in range(block.size)}
    return [(word, position in matched) for position, word in enumerate(words)]
