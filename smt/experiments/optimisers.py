"""Which optimiser? Tune one system with each, and judge it on sentences that it has not seen.

The score on the tuning set rewards overfitting, and the test set must not choose. So a third set
is held out: half of the dev set, and pairs that are taken out of the training text.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from statistics import median
from typing import Any, NamedTuple

from smt.corpus.corpora import Corpus, hold_out
from smt.drawing import line_chart
from smt.engine.arrays import Array
from smt.experiments.figures import Gain, Spread, bleu
from smt.experiments.findings import Findings, Row, Table
from smt.experiments.lab import Lab, Tuned, counted, part
from smt.experiments.sensitivity import Sets, sensitivity
from smt.model.recipe import Recipe
from smt.model.sentences import Text
from smt.model.translator import Model
from smt.tuning import parse_method

LIST_METHODS = ("mert:restarts=2", "risk")  # one that climbs the metric's steps, one that is smooth
LIST_SHARES = (0.1, 1, 3)  # of the recipe's n-best size


class Trial(NamedTuple):
    """One way to tune, with every seed."""

    runs: list[Tuned]
    held_out: list[Array]
    test: list[Array]

    def row(self) -> Row:
        return {
            "runs": len(self.runs),
            "tuning BLEU": Spread.of(run.score for run in self.runs),
            "held-out BLEU": bleu(self.held_out),
            "test BLEU": bleu(self.test),
            # The first run of all may have to compile the engine, which the median leaves out.
            "CPU s": median(run.seconds for run in self.runs),
        }


def optimisers(
    lab: Lab, corpus: Corpus, recipe: Recipe, seeds: int, methods: Sequence[str]
) -> Findings:
    model, sets = prepare(lab, corpus, recipe)

    def trial(method: str, name: str, **changes: Any) -> Trial:
        found = Trial([], [], [])
        for seed in range(seeds if changes.get("iterations") != 0 and is_random(method) else 1):
            title = f"{name}, seed {seed}"
            run = lab.tune(model, sets.tuning, seed, title, optimiser=method, **changes)
            found.runs.append(run)
            found.held_out.append(lab.statistics(run.model, sets.held_out, "the held-out set"))
            found.test.append(lab.statistics(run.model, sets.test, "the test set"))
        return found

    start = trial("mert", "untuned", iterations=0)
    trials = {method: trial(method, method) for method in counted(methods, "Methods", "methods")}
    sizes = sorted({max(1, round(share * recipe.nbest)) for share in LIST_SHARES})
    by_size = [
        {"method": method, "n": n, **trial(method, f"{method}, {n}-best", nbest=n).row()}
        for method, n in counted(product(LIST_METHODS, sizes), "List sizes", "settings")
    ]
    first = trials[methods[0]]
    versus = f"held-out gain on {methods[0]}"
    rows = [
        {"method": name, **own.row()}
        | {versus: None if own is first else Gain.of(first.held_out, own.held_out)}
        for name, own in {"untuned": start, **trials}.items()
    ]
    counts = [len(text.sources) for text in sets]
    note = (
        "Tuned on {:,} sentences; {:,} are held out, and the test set has {:,}. ".format(*counts)
        + f"Iterations: up to {recipe.iterations}, on {recipe.nbest}-best lists. A method with "
        "nothing random in it is run once. CPU s is the median of a whole run, decoding included."
    )
    tables = {
        "methods": Table("Every method in the decoding loop", note, rows),
        "list_sizes": Table("The size of the n-best lists", "Whole runs, as above.", by_size),
        **sensitivity(lab, model, sets, seeds),
        "settings": Table("Settings", "Defaults are spelled out.", list(map(settings, methods))),
    }
    curves = {
        method: [(r["n"], r["held-out BLEU"].mean) for r in by_size if r["method"] == method]
        for method in LIST_METHODS
    }
    panels = {
        f"Held-out BLEU against {methods[0]}, with 95% intervals": tables["methods"].gains(versus),
        "The size of the n-best lists": line_chart(curves, "n", "held-out BLEU"),
    }
    return Findings(f"Optimisers on {corpus.name}", recipe, tables, panels)


def prepare(lab: Lab, corpus: Corpus, recipe: Recipe) -> tuple[Model, Sets]:
    """Train without the pairs that are held out."""
    train, held = hold_out(corpus.train, len(corpus.dev), corpus.dev.sources + corpus.test.sources)
    model = lab.train(recipe, replace(corpus, train=train)).model
    dev, spare, test = (
        Text(*model.tokenizer.sentences(t)) for t in (corpus.dev, held, corpus.test)
    )
    return model, Sets(part(dev, slice(0, None, 2)), part(dev, slice(1, None, 2)) + spare, test)


def is_random(method: str) -> bool:
    """Say whether a seed can matter. Softmax and risk draw nothing, unless SGD shuffles for them.

    >>> [is_random(method) for method in ("risk", "risk:solver=sgd", "risk+mira")]
    [False, True, True]
    """
    return "sgd" in method or any(s.name not in ("softmax", "risk") for s in parse_method(method))


def settings(method: str) -> Row:
    stages: Any = parse_method(method)
    spelled = (
        f"{stage.name}:" + ",".join(f"{k}={v}" for k, v in stage.optimiser.keywords.items())
        for stage in stages
    )
    return {"method": method, "in full": "+".join(spelled)}
