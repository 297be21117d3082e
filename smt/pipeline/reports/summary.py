"""The end of a run as the terminal shows it."""

from collections.abc import Iterator
from typing import Any

SAMPLES = 3


def summary(report: dict[str, Any]) -> Iterator[str]:
    """Yield the lines of the ladder, and of a few translations."""
    corpus = report["corpus"]
    direction = " to ".join(corpus["languages"])
    yield f"{corpus['name']}, {direction}: {corpus['pairs']['test']:,} test sentences"
    yield ""
    yield f"{'':<14}{'BLEU':>6}{'95% interval':>16}{'WER':>8}{'PER':>8}"
    for rung in report["ladder"]:
        interval = "{:.1f} to {:.1f}".format(*rung["interval"])
        rates = f"{rung['wer']:8.2f}{rung['per']:8.2f}"
        yield f"{rung['name']:<14}{rung['bleu']:6.2f}{interval:>16}{rates}"
    yield ""
    others = {"dev": report["dev"], **report["other_tests"]}
    yield "BLEU on " + ", on ".join(f"{name} {on['bleu']:.2f}" for name, on in others.items())
    if cased := report["test"].get("cased"):
        yield f"Test BLEU of the cased, detokenised text {cased['bleu']:.2f} ({cased['signature']})"
    for sample in report["sentences"]["samples"][:SAMPLES]:
        first, *_, last = sample["translations"].items()
        rows = [("source", sample["source"]), first, last, ("reference", sample["reference"])]
        yield ""
        yield from (f"{label:<14}{text}" for label, text in rows)
