"""Sheet 6: an n-best list before and after the second pass, with any of its features."""

from dataclasses import replace
from urllib.parse import urlencode

import numpy as np

from smt.core import Candidate, SmtError, Tokens, Weights
from smt.demo.arithmetic import equation, total
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing import bar_chart
from smt.drawing.lettering import signed
from smt.drawing.lists import Row, before_and_after
from smt.engine.lists import FlatLists
from smt.engine.rerank.reranking import with_columns
from smt.engine.tuning.methods import method_for
from smt.engine.tuning.pools import pool_of
from smt.metrics.bleu import smoothed_bleu
from smt.rerank import rerank
from smt.tuning import Pool, optimise

SENTENCES = 150
LIST_SIZE = 30
LISTED = 5
FIRST_PASS = "first pass"
# A new language model takes over from the decoder's, and shortens the output unless these give way.
RETUNED = ("lm", "word_penalty")


def show(room: Classroom, form: Form) -> Scene:
    line = form.text("source", room.source.name, room.source.code)
    if not room.model.second_pass.models:
        raise SmtError(
            "This model has no second pass. Train one with smt run, or try smt demo by itself."
        )
    names = form.switches("features", "Features", list(room.model.second_pass.models))
    [before] = extended_lists(room, [room.source.tokens(line)]).lists()
    weights, pool = tuned_weights(room, names), dev_pool(room)
    after = rerank(before, weights)
    rank_before = {candidate.words: rank for rank, candidate in enumerate(before)}
    ranks = [rank_before[candidate.words] for candidate in after[:LISTED]]

    def rows(nbest: list[Candidate], other: Candidate) -> list[Row]:
        return [
            Row(
                str(rank + 1),
                room.target.words(c.words),
                signed(c.score),
                c.words == after[0].words,
                room.target.words(other.words),
                {"set": urlencode({"view": "lm", "target": room.target.line(c.words)})},
            )
            for rank, c in enumerate(nbest[:LISTED])
        ]

    lists = rows(before, before[0]), rows(after, before[0]), ranks
    figures = [[Figure.fitted("From the decoder, and after reranking", before_and_after, *lists)]]
    old_winner = next(candidate for candidate in after if candidate.words == before[0].words)
    rival = old_winner if ranks[0] else after[min(1, len(after) - 1)]
    leads = {n: w * (after[0].features[n] - rival.features[n]) for n, w in weights.items() if w}
    largest = sorted(leads, key=lambda name: -abs(leads[name]))[:5]
    title = f"What most divides the winner from {'the old one' if ranks[0] else 'the runner-up'}"
    figures.append([Figure.fitted(title, bar_chart, {n: leads[n] for n in largest}, row=27)])
    outcome = f"Number {ranks[0] + 1} of {len(before)} wins." if ranks[0] else "The winner stays."
    caption = (
        f"{outcome} With {counted(len(names), 'feature')} on and their weights tuned afresh, BLEU "
        f"on the {pool.sentences} tuning sentences goes from {pool.score({FIRST_PASS: 1}):.1f} to "
        f"{pool.score(weights):.1f}."
    )
    scored = [
        f"number {rank_before[c.words] + 1}: {rescoring(c, weights)}" for c in (after[0], rival)
    ]
    lit = {"score": scored, "sort": [f"number {ranks[0] + 1} comes first"]}
    terms = [*RETUNED, *room.model.second_pass.models]
    invitation = "Switch features on and off. Click a translation to see its n-grams."
    return Scene([Frame(caption, figures, lit)], terms=terms, invitation=invitation)


def rescoring(candidate: Candidate, weights: Weights) -> str:
    """Return the arithmetic of a new score: the old one, and all other features together."""
    shares = {name: weight * candidate.features[name] for name, weight in weights.items() if weight}
    old = shares.pop(FIRST_PASS, 0.0)
    return equation(total(old, float(sum(shares.values()))), candidate.score)


def extended_lists(room: Classroom, sources: list[Tokens]) -> FlatLists:
    """Return lists with the second pass's features, and the whole first pass as one more."""
    sentences, model = [tuple(source) for source in sources], room.model
    lists = model.first_pass(sentences, LIST_SIZE)
    lists = model.engine.extend(model.second_pass, sentences, lists)
    return with_columns(lists, {FIRST_PASS: lists.scores})


@once
def dev_pool(room: Classroom) -> Pool:
    room.require_examples()
    pairs = room.examples[:SENTENCES]
    lists = extended_lists(room, [pair.source for pair in pairs])
    return pool_of(lists, [[pair.target] for pair in pairs])


def tuned_weights(room: Classroom, names: list[str]) -> dict[str, float]:
    """Tune the weights of these features, the first pass keeping the weight 1."""
    if not names:
        return {FIRST_PASS: 1.0}
    pool = dev_pool(room)
    kept = tuple(name for name in (FIRST_PASS, *RETUNED, *names) if name in pool.names)
    features = np.ascontiguousarray(pool.features[:, [pool.names.index(name) for name in kept]])
    chosen = replace(pool, names=kept, features=features, sparse_names=(), sparse=None)
    weights = optimise(
        chosen, {**dict.fromkeys(kept, 0.0), FIRST_PASS: 1}, method_for("mert:restarts=1")
    )
    scale = abs(weights[FIRST_PASS]) or 1.0
    return {name: weight / scale for name, weight in weights.items()}


@once
def presets(room: Classroom) -> list[Preset]:
    """Short sentences, first those whose translation the second pass mends."""
    names = list(room.model.second_pass.models)
    if not names:
        return []
    pool = dev_pool(room)
    chosen = pool.winners(pool.model_scores(pool.vector(tuned_weights(room, names))))
    before, after = (smoothed_bleu(pool.statistics[rows]) for rows in (pool.offsets[:-1], chosen))
    gains = np.asarray(after) - before
    lengths = [len(pair.target) for pair in room.examples]
    ranked = sorted(
        range(pool.sentences), key=lambda s: (gains[s] <= 0, lengths[s] > 10, -gains[s])
    )
    lines = [room.source.line(room.examples[sentence].source) for sentence in ranked[:3]]
    return [Preset({"source": line, "features": " ".join(names)}) for line in lines]


VIEW = View("lists", "Before and after", show, presets)
