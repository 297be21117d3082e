"""Does a perceptron after MERT help outside the training domain? (España-Bonet and Màrquez 2010)

MERT tunes on text from the training domain, on text from another, or on both. The perceptron then
goes on from each result, on each of the three. Every system translates every test set.
"""

from itertools import product

from smt.corpus.corpora import Bitext, Corpus
from smt.drawing import line_chart
from smt.experiments.domains import distances, domains
from smt.experiments.figures import Gain, Runs, bleu
from smt.experiments.findings import Findings, Row, Table, gain_bars
from smt.experiments.lab import Lab, counted
from smt.experiments.second_stage import Epochs, choose_methods, second_stage
from smt.model.recipe import Recipe
from smt.model.sentences import Text
from smt.model.translator import Model


def domain_shift(
    lab: Lab, corpus: Corpus, other: tuple[str, Bitext], recipe: Recipe, seeds: int, *methods: str
) -> Findings:
    model, train = lab.train(recipe, corpus)
    devs, tests = domains(model.tokenizer, corpus, *other)

    def on_tests(systems: list[Model]) -> dict[str, Runs]:
        return {
            name: [lab.statistics(system, text, name) for system in systems]
            for name, text in tests.items()
        }

    def by_mert(name: str, text: Text, seed: int) -> Model:
        return lab.tune(model, text, seed, f"MERT on {name}, seed {seed}").model

    home = next(iter(devs))
    chosen, choice = choose_methods(lab, by_mert(home, devs[home].tuning, 0), devs, methods)
    scores: list[Row] = []
    gains: list[Row] = []
    paths: dict[tuple[str, str], list[Epochs]] = {}
    for first, second in counted(product(devs, [None, *devs]), "Systems", "systems"):
        names = {"MERT on": first, "then perceptron on": second}
        if second is None:
            starts = [by_mert(first, devs[first].tuning, seed) for seed in range(seeds)]
            before = after = on_tests(starts)
        else:
            method, title = chosen[second], f"{first}, then {second}"
            runs = paths[first, second] = [
                second_stage(lab, start, devs[second], method, seed, title)
                for seed, start in enumerate(starts)
            ]
            after = on_tests([run.models[run.stop] for run in runs])
            stops = {"epochs": " ".join(str(run.stop) for run in runs)}
            gains.append(names | stops | {t: Gain.of(before[t], after[t]) for t in tests})
        scores.append(names | {name: bleu(after[name]) for name in tests})
    ceiling = {
        name: bleu([lab.statistics(by_mert(name, text, 0), text, name)])
        for name, text in counted(tests.items(), "MERT on the test sets", "sets")
    }
    scores.append({"MERT on": "the test set itself", "then perceptron on": None, **ceiling})

    epochs = zip(*(run.models for run in paths[home, home]), strict=True)
    by_epoch = [on_tests(list(systems)) for systems in epochs]
    course: list[Row] = [
        {"epoch": epoch, **{name: bleu(found[name]) for name in tests}}
        for epoch, found in enumerate(by_epoch)
    ]
    tables = {
        "sets": distances(model, train, devs, tests),
        "methods": choice,
        "scores": Table(
            "Test BLEU",
            f"{recipe.optimiser}, then the chosen method. Seeds: {seeds}. The last row is no "
            "system but a mark of how far weights can go, from one seed.",
            scores,
        ),
        "gains": Table(
            "What the perceptron adds to MERT",
            "Each seed stops after the epoch, of at least one, that does best on held-out text of "
            "the perceptron's domain.",
            gains,
        ),
        "epochs": Table(
            "Test BLEU by epoch", f"MERT and the perceptron both on {home}; 0 is MERT.", course
        ),
    }
    lines = {
        name: [(row["epoch"], row[name].mean - course[0][name].mean) for row in course]
        for name in tests
    }
    panels = {
        f"MERT, then the perceptron, both on {home}": line_chart(lines, "epoch", "BLEU gained"),
        **{
            f"The perceptron's gain on {name}, with 95% intervals": gain_bars(
                {f"{row['MERT on']}, then {row['then perceptron on']}": row[name] for row in gains}
            )
            for name in tests
        },
    }
    return Findings(f"Domain shift from {corpus.name} to {other[0]}", recipe, tables, panels)
