"""ITC-irst's two-pass system, step by step and feature by feature (Chen et al. 2005)."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from smt.corpus.corpora import Bitext, Corpus
from smt.engine.rerank.recipes import RECIPES
from smt.experiments.figures import Gain, bleu
from smt.experiments.findings import Findings, Row, Table
from smt.experiments.lab import Lab, counted
from smt.experiments.lexicon import induced_lexicon
from smt.experiments.rescoring import Choices, Scored, rescore
from smt.model.recipe import Recipe
from smt.model.sentences import Text

# The paper's features, and two more of their kind: the trigram model and leading punctuation.
FEATURES: Choices = {
    "IBM model 1": ["ibm1"],
    "IBM model 3": ["ibm3"],
    "CLA score": ["cla"],
    "question tag": ["question"],
    "n-gram frequencies": [f"frequency{n}" for n in (1, 2, 3, 4)],
    "length ratio": ["sentence_ratio"],
    **{f"{order}-gram LM": [f"lm{order}"] for order in (2, 3, 4, 5)},
    "leading punctuation": ["punctuation"],
}
PAPER = tuple(chain.from_iterable(FEATURES.values()))
OURS = tuple(name for name in RECIPES if name not in PAPER)
OUR_NBEST = 100  # at most, since our features are slow
ALL = "all features"
AS_IN_THE_PAPER = {"second_optimiser": "simplex", "second_metric": "100*bleu+4*nist"}


def two_pass(lab: Lab, corpus: Corpus, recipe: Recipe, lexicon: Bitext | None) -> Findings:
    recipes = steps(recipe)
    model, train = lab.train(recipes["baseline"], corpus)
    sets = [Text(*model.tokenizer.sentences(part)) for part in (corpus.dev, corpus.test)]
    origin = "the user's" if lexicon else "induced from the training text by competitive linking"
    lexicon = lexicon or induced_lexicon(lab, train)

    ladder: dict[str, Scored] = {}
    for name, own in counted(recipes.items(), "Steps", "steps"):
        untuned = lab.train(own, corpus, lexicon).model if ladder else model
        model = lab.tune(untuned, sets[0], 0, f"Tuning: {name}").model
        ladder[name] = tuple(lab.statistics(model, text, name) for text in sets)

    def rescored(choices: Choices, n: int, **tuning: Any) -> dict[str, Scored]:
        own = replace(recipe, second_pass=tuple(choices[ALL]), second_nbest=n, **tuning)
        trained = lab.train(own, corpus, lexicon).model
        return rescore(lab, replace(trained, weights=model.weights), sets, choices)

    n, fewer = recipe.second_nbest, min(recipe.second_nbest, OUR_NBEST)
    features = {
        "first pass": list(ladder.values())[-1],
        **rescored({"no new feature": [], **FEATURES, ALL: PAPER}, n),
    }
    ladder["+ rescoring"] = features[ALL]
    tunings = {
        "first pass": features["first pass"],
        f"{recipe.second_optimiser} on BLEU": features[ALL],
        "simplex on 100·BLEU + 4·NIST": rescored({ALL: PAPER}, n, **AS_IN_THE_PAPER)[ALL],
    }
    further = {f"+ {name}": (*PAPER, name) for name in OURS}
    ours = rescored({"the paper's features": PAPER, **further, ALL: PAPER + OURS}, fewer)

    tables = {
        "steps": Table(
            "The steps, added one by one",
            f"Gains are on the row above. Every row is tuned anew on the dev set, by "
            f"{recipe.optimiser}. The lexicon has {len(lexicon):,} entries and is {origin}. "
            f"The distortion limit is 0, and then {model.recipe.distortion_limit}.",
            compared(ladder, "system", stepwise=True),
        ),
        "features": Table(
            "Each rescoring feature alone, and all together",
            f"Gains are on the first pass, whose {n:,}-best lists are rescored. Its own weights "
            "are tuned again with each feature.",
            compared(features, "feature"),
        ),
        "tuning": Table(
            "Rescoring with all features, tuned as above and as in the paper",
            "Gains are on the first pass. Simplex starts once, from the first pass's weights.",
            compared(tunings, "tuned by"),
        ),
        "beyond": Table(
            "Features beyond the paper",
            f"Gains are on the first row. The lists are the {fewer:,} best.",
            compared(ours, "feature"),
        ),
    }
    panels = {
        f"{table.title}: test BLEU gained, with 95% intervals": table.gains("test gain")
        for table in tables.values()
    }
    return Findings(f"The two-pass system on {corpus.name}", recipe, tables, panels)


def steps(full: Recipe) -> dict[str, Recipe]:
    """Return the first pass after each of the paper's steps. All but the first get the lexicon."""
    monotone = replace(full, distortion_limit=0)
    unchunked = replace(monotone, chunk_length=0)
    unsegmented = replace(unchunked, resegment=False)
    bare = replace(unsegmented, aligners=full.aligners[:1])
    return {
        "baseline": bare,
        "+ lexicon": bare,
        "+ additional alignments": unsegmented,
        "+ re-segmented data": unchunked,
        "+ chunked data": monotone,
        "+ non-monotone search": full,
    }


def compared(systems: Mapping[str, Scored], heading: str, stepwise: bool = False) -> list[Row]:
    """Set each system against the one before it, or else against the first."""
    rows: list[Row] = []
    base = None
    for name, own in systems.items():
        row: Row = {heading: name}
        for k, part in enumerate(("dev", "test")):
            row[f"{part} BLEU"] = bleu([own[k]])
            row[f"{part} gain"] = base and Gain.of([base[k]], [own[k]])
        before = base and bleu([base[1]]).mean
        row["relative, %"] = 100 * row["test gain"].difference / before if before else None
        rows.append(row)
        base = own if stepwise or base is None else base
    return rows
