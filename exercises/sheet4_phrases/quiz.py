"""Sheet 4 on paper: list phrase pairs, count them, walk a prefix tree, and cut a sentence."""

from itertools import combinations
from random import Random

from smt.core import AlignedPair, Segment
from smt.course.quiz.exercise import (
    Exercise,
    blank,
    blocks,
    distinct,
    listed,
    num,
    prob,
    said,
    several,
    summed,
    table,
)
from smt.phrases.counting import count_phrases, relative_frequencies
from smt.phrases.decoder import monotone_space
from smt.phrases.extraction import breaking_links, extract
from smt.phrases.prefix_tree import PrefixTree
from smt.phrases.table import Option
from smt.search import Beam, Unigram, n_best
from smt.search.beam import beam_search, fill_stacks

# In a pattern, N stands for a noun and A for an adjective.
NOUNS = [pair.split() for pair in ("vin wine", "thé tea", "riz rice", "pain bread", "café coffee")]
ADJECTIVES = [pair.split() for pair in ("noir black", "blanc white", "chaud hot", "froid cold")]
LONG = [
    "voici le N A/here is the A N/0-0 0-1 1-2 2-4 3-3",
    "je veux du N/i want some N/0-0 1-1 2-2 3-3",
    "un N très A/a very A N/0-0 1-3 2-1 3-2",
    "du N A merci/some A N thank you/0-0 1-2 2-1 3-3 3-4",
    "mon N est A/my N is A/0-0 1-1 2-2 3-3",
    "ton N me manque/i miss your N/0-2 1-3 2-0 3-1",
    "le N de marie/mary 's N/1-2 2-1 3-0",
    "prenez ce N A/do take this A N/0-1 1-2 2-4 3-3",
    "aimes-tu le N A/do you like A N/0-1 0-2 2-4 3-3",
]
SHORT = [
    "du N/N/1-0",
    "le N/N/1-0",
    "du N/some N/0-0 1-1",
    "le N/the N/0-0 1-1",
    "N/some N/0-1",
    "N A/A N/0-1 1-0",
    "N A/nice A N/0-2 1-1",
    "un N/a good N/0-0 1-2",
    "du N/the N/1-1",
    "N merci/N please/0-0",
    "bon N/good N/0-0 1-1",
    "ça/N/0-0",
    "une tasse/some N/1-1",
    "N/it/0-0",
    "N/that one/0-0",
    "du N merci/N/1-0",
    "N/some N please/0-1",
    "de ce N/N/2-0",
]
SENTENCES = ["je veux du N A", "il y a du N", "le N est très A", "un N A pour moi"]


def worded(rng: Random, patterns: list[str]) -> list[list[str]]:
    """Give the patterns one noun and one adjective, and split each at its slashes."""
    noun, adjective = rng.choice(NOUNS), rng.choice(ADJECTIVES)
    return [
        [
            part.replace("N", noun[side % 2]).replace("A", adjective[side % 2])
            for side, part in enumerate(pattern.split("/"))
        ]
        for pattern in patterns
    ]


def spans(length: int) -> list[tuple[int, int]]:
    return list(combinations(range(length + 1), 2))


def spelled(pair: AlignedPair, box: Segment) -> str:
    return " ".join([*pair.source[slice(*box.source)], "/", *pair.target[slice(*box.target)]])


def list_the_pairs(rng: Random) -> Exercise | None:
    right = AlignedPair.parse(*worded(rng, [rng.choice(LONG)])[0])
    cells = [(j, i) for j in range(len(right.source)) for i in range(len(right.target))]
    links = right.links ^ {rng.choice(cells), rng.choice(sorted(right.links))}
    pair = AlignedPair(right.source, right.target, frozenset(links))
    boxes, tight = sorted(extract(pair)), list(extract(pair, tight=True))
    if not 3 <= len(tight) < len(boxes) <= 9:
        return None
    every = [Segment(a, b) for a in spans(len(pair.source)) for b in spans(len(pair.target))]
    near = [box for box in every if len(breaking_links(links, *box)) == 1]
    near = [
        box
        for box in near
        if any(j in range(*box.source) and i in range(*box.target) for j, i in links)
    ]
    offered = sorted(boxes + rng.sample(near, min(len(near), len(boxes) + rng.randint(0, 2))))
    grid = [
        [said(word), *("■" * ((j, i) in links) for j in range(len(pair.source)))]
        for i, word in enumerate(pair.target)
    ]
    question = blocks(
        "A program has aligned this pair, not quite rightly. The source runs along the top, and "
        "each ■ is a link.",
        table(["", *map(said, pair.source)], grid),
        "Give all its phrase pairs, of any length, as source / target: "
        + several((spelled(pair, box) for box in boxes), (spelled(pair, box) for box in offered)),
        f"How many of them are tight? {blank(len(tight))}",
    )
    rows = []
    for span in spans(len(pair.source)):
        linked = [i for j, i in links if j in range(*span)]
        stretch = said(pair.target[min(linked) : max(linked) + 1]) if linked else "nothing"
        found = [said(pair.target[slice(*box.target)]) for box in boxes if box.source == span]
        rows.append([said(pair.source[slice(*span)]), stretch, "; ".join(found) or "none"])
    working = blocks(
        "A source span has no translation if it has no link, or if a link from outside reaches "
        "into its stretch. Otherwise the stretch may grow over unlinked words at its edges.",
        table(["source span", "its links stretch over", "its translations"], rows),
        f"The tight ones are {'; '.join(said(spelled(pair, box)) for box in tight)}.",
    )
    return Exercise("List the phrase pairs", question, working)


def phrase_table(rng: Random) -> Exercise | None:
    lines = worded(rng, rng.sample(SHORT, rng.choice([4, 5])))
    corpus = [AlignedPair.parse(*line) for line in lines]
    f, e = next(((f,), (e,)) for f, e in NOUNS if any(f in pair.source for pair in corpus))
    entries = list(relative_frequencies(count_phrases(corpus)))
    row, column = [x for x in entries if x.source == f], [x for x in entries if x.target == e]
    entry = next((x for x in row if x.target == e), None)
    across, down = (sum(x.count for x in own) for own in (row, column))
    if not entry or not distinct([entry.count, across, down]) or max(across, down) > 9:
        return None
    question = blocks(
        "Every consistent box of this corpus is extracted, tight or not. The link j-i joins source "
        "word j and target word i, counted from 0.",
        table(["source", "target", "links"], [[said(a), said(b), links] for a, b, links in lines]),
        f"How many boxes spell {said(f)} / {said(e)}? {blank(entry.count)}",
        f"How many have just {said(f)} as their source side? {blank(across)} "
        f"And just {said(e)} as their target side? {blank(down)}",
        f"So {prob(e, f)} = {blank(entry.direct)} and {prob(f, e)} = {blank(entry.inverse)}.",
    )
    working = blocks(
        "A box may take in unlinked words at its edges. These are the phrase pairs that matter:",
        table(
            ["source", "target", "boxes"],
            [[said(x.source), said(x.target), x.count] for x in dict.fromkeys(row + column)],
        ),
        f"{prob(e, f)} = {entry.count} / ({summed(x.count for x in row)}), and "
        f"{prob(f, e)} = {entry.count} / ({summed(x.count for x in column)}).",
    )
    return Exercise("From boxes to a phrase table", question, working)


def walk_the_tree(rng: Random) -> Exercise | None:
    words, other = (line[0].split() for line in worded(rng, rng.sample(SENTENCES, 2)))
    runs = rng.sample([words[a:b] for a, b in spans(5) if b - a < 4], 5)
    runs += rng.sample([other[a:b] for a, b in spans(5) if b - a == 2], 2)
    phrases = [tuple(run) for run in rng.sample(runs, 7)]
    tree: PrefixTree[int] = PrefixTree()
    for phrase in phrases:
        tree.put(phrase, 1)
    nodes = sorted({phrase[:n] for phrase in phrases for n in range(1, len(phrase) + 1)})
    bare = [node for node in nodes if tree.get(node) is None]
    ends = [[end for end, _ in tree.matches(words, start)] for start in range(5)]
    if not distinct(phrases) or not bare or len(nodes) > 11 or max(map(len, ends)) < 2:
        return None
    question = blocks(
        f"Draw the prefix tree that holds a value for each of {listed(phrases, '; ')}.",
        f"Not counting the root, how many nodes has it? {blank(len(nodes))} "
        f"How many of those have no value? {blank(len(bare))}",
        f"How many phrases does `matches` yield from each start in the sentence {said(words)}?",
        table(["start", *range(5)], [["phrases", *(blank(len(own)) for own in ends)]]),
    )
    found = [
        [start, "; ".join(said(words[start:end]) for end in own) or "none"]
        for start, own in enumerate(ends)
    ]
    working = blocks(
        f"There is a node for each of the {len(phrases)} phrases, and one without a value for each "
        f"other beginning of a phrase: {listed(bare, '; ')}. From a start, follow the "
        "sentence's words until no child fits.",
        table(["start", "values on the way"], found),
    )
    return Exercise("Walk a prefix tree", question, working)


def cut_a_sentence(rng: Random) -> Exercise | None:
    words = worded(rng, [rng.choice(SENTENCES)])[0][0].split()
    longer = rng.sample([(a, b) for a, b in spans(5) if 1 < b - a < 4], 3)
    scores = {
        (a, b): -rng.randint(b - a, 3 * (b - a) + 1)
        for a, b in sorted([*((j, j + 1) for j in range(5)), *longer])
    }
    phrases: PrefixTree[PrefixTree[Option]] = PrefixTree()
    for (a, b), score in scores.items():
        options: PrefixTree[Option] = PrefixTree()
        options.put(words[a:b], Option(tuple(words[a:b]), {"score": score}))
        phrases.put(words[a:b], options)
    space = monotone_space(words, phrases, Unigram([]), {"score": 1})
    stacks = [stack.kept[0] for stack in fill_stacks(space, Beam())][1:]
    paths = n_best(beam_search(space, Beam()), 16, distinct=False)
    cut = [said(words[slice(*segment.source)]) for segment in paths[0].segments]
    if paths[0].score == paths[1].score or len(cut) == 5:
        return None
    question = blocks(
        f"A monotone decoder translates {said(words)}. Each phrase of its table has one "
        "translation, which scores as shown, whatever came before it. Nothing is pruned, and "
        "ending the sentence scores 0. Give the best score in each stack.",
        table(["phrase", "score"], [[said(words[a:b]), score] for (a, b), score in scores.items()]),
        table(["stack", "best score"], [[n, blank(h.score)] for n, h in enumerate(stacks, 1)]),
        f"How many phrases does the best derivation use? {blank(len(cut))} "
        f"How many derivations are there? {blank(len(paths))}",
    )
    ways, rows = [1], []
    for n, best in enumerate(stacks, 1):
        offers = [f"{summed([h.score, s.score])} by {said(s.words)}" for h, s in best.arrivals]
        ways.append(sum(ways[step.span[0]] for _, step in best.arrivals))
        rows.append([n, " or ".join(offers), best.score, ways[-1]])
    working = blocks(
        "A phrase of k words leads k stacks further. The ways into a stack are those into the "
        "stacks that its phrases come from, added up.",
        table(["stack", "arrivals", "best", "ways"], rows),
        f"The best derivation is {' + '.join(cut)}, with {num(paths[0].score)}.",
    )
    return Exercise("Cut a sentence into phrases", question, working)


KINDS = [list_the_pairs, phrase_table, walk_the_tree, cut_a_sentence]
