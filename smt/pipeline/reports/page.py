"""`report.html`: one page, with no script and no file beside it."""

from difflib import SequenceMatcher
from typing import Any

from smt.core import Weights
from smt.drawing import bar_chart, dark_rules, line_chart, phrase_blocks
from smt.pipeline.reports.facts import Outcome
from smt.pipeline.tuning import gained_nothing

SAMPLES = 3
SPARSE_SHOWN = 10
WIDE, HALF = 880, 420


def report_page(report: dict[str, Any], outcome: Outcome) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    loader = PackageLoader(__package__, ".")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    pages.filters |= {"thousands": "{:,}".format, "marked": marked}
    ladder = {rung["name"]: rung for rung in report["ladder"]}
    bleus, intervals = ({n: r[key] for n, r in ladder.items()} for key in ("bleu", "interval"))
    runs = {
        f"run {number}": [(n, point["score"]) for n, point in enumerate(curve)]
        for number, curve in enumerate(report["tuning"], 1)
    }
    passes = {"First pass": report["weights"], "Second pass": report["second_weights"]}
    samples = report["sentences"]["samples"][:SAMPLES]
    sources = [outcome.test.sources[sample["line"] - 1] for sample in samples]
    derivations = [nbest[0] for nbest in outcome.model.n_best(sources, 1)]
    return pages.get_template("report.html").render(
        report,
        dark_rules=dark_rules(),
        untuned=gained_nothing(outcome.curves),
        ladder_chart=bar_chart(bleus, intervals, WIDE, row=40),
        curve=line_chart(runs, "iteration", report["recipe"]["metric"].upper(), (WIDE, 300)),
        weight_charts={
            title: bar_chart(to_show(weights), None, HALF, row=20, digits=3)
            for title, weights in passes.items()
            if weights
        },
        seconds_chart=bar_chart(report["seconds"], None, WIDE, row=20, digits=1),
        samples=list(zip(samples, map(phrase_blocks, sources, derivations), strict=True)),
    )


def to_show(weights: Weights) -> dict[str, float]:
    """Return the dense weights, and the largest sparse ones."""
    sparse = sorted((name for name in weights if ":" in name), key=lambda n: -abs(weights[n]))
    names = [name for name in weights if ":" not in name] + sparse[:SPARSE_SHOWN]
    return {name: weights[name] for name in names}


def marked(translation: str, reference: str) -> list[tuple[str, bool]]:
    """Return each word, and whether the reference has it in that place.

    >>> marked("a blue wine", "a red wine")
    [('a', True), ('blue', False), ('wine', True)]
    """
    words = translation.split()
    blocks = SequenceMatcher(None, words, reference.split(), autojunk=False).get_matching_blocks()
    matched = {block.a + n for block in blocks for n in range(block.size)}
    return [(word, position in matched) for position, word in enumerate(words)]
