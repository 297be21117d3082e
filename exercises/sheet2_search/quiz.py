"""Sheet 2 on paper: score translations, fill the stacks, and follow A*."""

from itertools import pairwise
from random import Random

from smt.core import weighted_score
from smt.course.quiz.exercise import (
    Exercise,
    blank,
    blocks,
    choice,
    distinct,
    num,
    said,
    summed,
    table,
    weighted,
)
from smt.search.astar import explore, n_best, rest_costs
from smt.search.beam import Beam, SearchSpace, fill_stacks
from smt.search.graph import Arc, SearchGraph, Step

VERSIONS = [
    ["cup tea", "cup of tea", "a cup of tea"],
    ["please", "if you please", "if it you pleases"],
    ["i know not", "i do not know", "no idea"],
    ["it rains", "it is raining", "he rains"],
]
OPTIONS = [  # the translations of each of three source words
    ["a one some", "small little short", "room bedroom"],
    ["this that it", "big tall great", "house home"],
    ["his her its", "old former ancient", "car coach"],
    ["the a one", "last latest final", "train coach"],
]


def score_translations(rng: Random) -> Exercise | None:
    versions = rng.sample(rng.choice(VERSIONS), 3)
    weights = {name: rng.choice([0.5, 1, 2]) for name in ("direct", "inverse", "lm")}
    weights["word_penalty"] = rng.choice([-2, -1, -0.5])
    features = [
        {
            "direct": -rng.randint(1, 6),
            "inverse": -rng.randint(1, 6),
            "lm": -rng.randint(4, 12),
            "word_penalty": -len(version.split()),
        }
        for version in versions
    ]
    deaf = weights | {"lm": 0}
    scores, without = ([weighted_score(h, w) for h in features] for w in (weights, deaf))
    best, other = ("ABC"[own.index(max(own))] for own in (scores, without))
    if not (distinct(scores) and distinct(without)) or best == other:
        return None
    rows = [
        [f"{name}: {said(version)}", *list(h.values())[:3], blank(h["word_penalty"]), blank(score)]
        for name, version, h, score in zip("ABC", versions, features, scores, strict=True)
    ]
    question = blocks(
        "The features below are made up. Fill in each translation's `word_penalty` and score.",
        table(
            ["translation", *(f"`{name}`" for name in weights), "score"],
            [["weight λ", *weights.values(), ""], *rows],
        ),
        f"Which is best, A, B or C? {choice(best, 'ABC')} "
        f"And if the weight of `lm` were 0? {choice(other, 'ABC')}",
    )
    working = blocks(
        "`word_penalty` is minus the number of words. Multiply each feature by its weight, and "
        "add up. The highest score wins.",
        table(
            ["translation", "score", "without `lm`"],
            [
                [name, f"{weighted(weights, h)} = {num(score)}", rest]
                for name, h, score, rest in zip("ABC", features, scores, without, strict=True)
            ],
        ),
    )
    return Exercise("Score three translations", question, working)


def fill_the_stacks(rng: Random) -> Exercise | None:
    layers = [["nothing"], *map(str.split, rng.choice(OPTIONS))]
    scores = {
        last: {word: -rng.randint(1, 7) for word in words}
        for before, words in pairwise(layers)
        for last in before
    }

    def expand(last: str) -> list[tuple[Step, str]]:
        return [(Step((word,), score, span=(0, 1)), word) for word, score in scores[last].items()]

    space = SearchSpace(3, "nothing", expand, lambda last: Step((), 0))
    wide, narrow = (list(fill_stacks(space, Beam(size)))[1:] for size in (2, 1))
    ties = not all(distinct([h.score for h in kept + pruned]) for kept, pruned in wide + narrow)
    if ties or narrow[-1].kept[0].score >= wide[-1].kept[0].score:
        return None
    reached = {h.state: h for kept, pruned in wide for h in kept + pruned}
    places = [(n, word) for n in (1, 2, 3) for word in layers[n]]
    steps = [
        table(
            [f"step {n}, after", *map(said, words)],
            [[said(last) if n > 1 else last, *scores[last].values()] for last in before],
        )
        for n, (before, words) in enumerate(pairwise(layers), 1)
    ]
    question = blocks(
        "Three source words are translated from left to right. A step's score depends on the word "
        "before, so a state is the last word. Ending the sentence scores 0.",
        *steps,
        "Search with a beam of 2 and no threshold. Give the best score with which each state is "
        "reached, also if it is then pruned.",
        table(
            [f"stack {n}: {said(word)}" for n, word in places[3:]],
            [[blank(reached[word].score) for _, word in places[3:]]],
        ),
        f"Which word is pruned from stack 2? {choice(wide[1].pruned[0].state, layers[2])} "
        f"What is the best final score with a beam of 1? {blank(narrow[-1].kept[0].score)}",
    )
    rows = []
    for n, word in places:
        ways = [summed([h.score, step.score][n == 1 :]) for h, step in reached[word].arrivals]
        fate = "kept" if reached[word] in wide[n - 1].kept else "pruned"
        rows.append([n, said(word), " or ".join(ways), reached[word].score, fate])
    greedy = [f"{said(kept[0].state)} at {num(kept[0].score)}" for kept, _ in narrow]
    working = blocks(
        "Only what is kept is expanded. Ways to one state are recombined, and the best counts.",
        table(["stack", "state", "arrivals", "score", "fate"], rows),
        f"A beam of 1 goes through {', '.join(greedy)}. That is a search error, since "
        f"{num(wide[-1].kept[0].score)} is possible.",
    )
    return Exercise("Fill the stacks", question, working)


def follow_a_star(rng: Random) -> Exercise | None:
    first, second = map(str.split, rng.choice(OPTIONS)[1:])
    words = [(), *((word,) for word in first + second), ()]  # what the arcs into each node write
    ends = [(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (2, 5), (3, 4), (3, 5), (4, 6), (5, 6)]
    graph = SearchGraph(6, [Arc(a, b, Step(words[b], -rng.randint(1, 6))) for a, b in ends])
    paths, rest = n_best(graph, 5), rest_costs(graph)
    if not distinct([path.score for path in paths]):
        return None
    spelled = sorted(" ".join(path.words) for path in paths)
    question = blocks(
        "In this search graph, paths start at node 0, and node 6 is the goal.",
        table(
            ["arc", *(f"{a}→{b}" for a, b in ends)],
            [
                ["writes", *(said(words[b]) if words[b] else "" for _, b in ends)],
                ["score", *(arc.step.score for arc in graph.arcs)],
            ],
        ),
        "Give each node's rest cost, and the first three results of A*.",
        table(["node", *range(6)], [["rest", *map(blank, rest[:6])]]),
        table(
            ["result", "its words", "its score"],
            [
                [n, choice(" ".join(path.words), spelled), blank(path.score)]
                for n, path in enumerate(paths[:3], 1)
            ],
        ),
    )
    offers = [
        [n, " or ".join(summed([a.step.score, rest[a.head]]) for a in arcs), rest[n]]
        for n, arcs in reversed(list(enumerate(graph.outgoing()[:6])))
    ]
    taken = []
    for path, _ in explore(graph, distinct=False):
        score = sum(arc.step.score for arc in path.arcs)
        name = f"{said(path.words) if path.words else 'the empty path'} at {path.node}"
        taken.append([name, f"{summed([score, rest[path.node]])} = {num(score + rest[path.node])}"])
        if (path.node, path.words) == (6, paths[2].words):
            break
    working = blocks(
        "Work back from the goal, whose rest cost is 0. Then always take the path of the highest "
        "priority from the queue. One that is at node 6 is the next result.",
        table(["node", "arc + rest", "rest"], offers),
        table(["taken from the queue", "score + rest"], taken),
    )
    return Exercise(
        "Rest costs and the best paths",
        question,
        working,
        lambda drawing: drawing.worked_graph(graph),
    )


KINDS = [score_translations, fill_the_stacks, follow_a_star]
