"""Sheet 1 on paper: count links, turn counts into the two tables, and prune."""

from itertools import combinations
from random import Random

from smt.core import NULL, AlignedPair
from smt.course.quiz.exercise import (
    Exercise,
    blank,
    blocks,
    distinct,
    friendly,
    listed,
    num,
    prob,
    said,
    summed,
    table,
)
from smt.lexicon.word_table import (
    count_links,
    count_unaligned,
    direct_frequencies,
    inverse_frequencies,
    prune_table,
)

PAIRS = [
    AlignedPair.parse(*line.split("/"))
    for line in """\
la gare/the station/0-0 1-1
la clé de la porte/the door key/0-0 1-2 4-1
la fin de la rue/the end of the street/0-0 1-1 2-2 3-3 4-4
voici la mer/here is the sea/0-0 0-1 1-2 2-3
je la vois/i see her/0-0 1-2 2-1
je ne la vois pas/i do not see her/0-0 2-4 3-3 4-2
je la prends/i will take it/0-0 1-3 2-2
la vie est belle/life is good/1-0 2-1 3-2
à la maison/at home/0-0 2-1
le train/the train/0-0 1-1
le nom de la ville/the name of the town/0-0 1-1 2-2 3-3 4-4
le lait et le pain/the milk and the bread/0-0 1-1 2-2 3-3 4-4
le prix de la chambre/the room rate/0-0 1-2 4-1
je le vois/i see him/0-0 1-2 2-1
je le sais/i know/0-0 2-1
il aime le thé/he likes tea/0-0 1-1 3-2
le lundi/on mondays/1-1
au musée/at the museum/0-0 0-1 1-2
les enfants/the children/0-0 1-1
demain matin/in the morning/1-2""".splitlines()
]
GRIDS = [  # source words, and what they may become
    (["de", "à", "en"], ["of", "to", "in"]),
    (["le", "la", "lui"], ["the", "her", "him"]),
    (["que", "qui", "dont"], ["that", "which", "who"]),
    (["sur", "dans", "chez"], ["on", "in", "at"]),
]
TWENTIETHS = [parts for parts in combinations(range(1, 9), 5) if sum(parts) == 20]
SENSES = {
    "de": "of from to by with",
    "faire": "do make take go play",
    "prendre": "take have get catch pick",
    "encore": "again still yet more even",
    "place": "seat square room space spot",
    "pièce": "room coin part play piece",
}


def count_the_links(rng: Random) -> Exercise | None:
    corpus, f, e = rng.sample(PAIRS, 5), rng.choice(["la", "le"]), "the"
    each = [count_links([pair]) + count_unaligned([pair]) for pair in corpus]
    counts = count_links(corpus) + count_unaligned(corpus)
    row = {target: n for (source, target), n in counts.items() if source == f}
    column = {source: n for (source, target), n in counts.items() if target == e}
    if not (
        counts[f, e] and counts[f, NULL] and distinct([sum(row.values()), sum(column.values())])
    ):
        return None
    direct, inverse = direct_frequencies(counts)[f][e], inverse_frequencies(counts)[e][f]
    if not friendly(direct, inverse) or inverse == 1:
        return None
    keys = [(f, target) for target in row] + [(source, e) for source in column if source != f]
    found = [
        [
            f"N({said(a)}, {said(b)})",
            ", ".join(str(n) for n, c in enumerate(each, 1) for _ in range(c[a, b])),
            counts[a, b],
        ]
        for a, b in keys
    ]
    question = blocks(
        "In this corpus, the link j-i joins source word j and target word i, counted from 0. "
        "A word without a link counts as linked to NULL.",
        table(
            ["pair", "source", "target", "links"],
            [
                [
                    n,
                    said(p.source),
                    said(p.target),
                    " ".join(f"{j}-{i}" for j, i in sorted(p.links)),
                ]
                for n, p in enumerate(corpus, 1)
            ],
        ),
        table(
            [f"N({said(a)}, {said(b)})" for a, b in [(f, e), (f, NULL), (NULL, e)]]
            + [prob(e, f), prob(f, e)],
            [map(blank, [counts[f, e], counts[f, NULL], counts[NULL, e], direct, inverse])],
        ),
    )
    working = blocks(
        f"These are all the counts with {said(f)} as the source or {said(e)} as the target:",
        table(["count", "from the pairs", "value"], found),
        f"The row of {said(f)} gives {prob(e, f)} = {counts[f, e]} / ({summed(row.values())}) = "
        f"{num(direct)}. The column of {said(e)} gives {prob(f, e)} = {counts[f, e]} / "
        f"({summed(column.values())}) = {num(inverse)}.",
    )
    return Exercise("Count the links", question, working)


def two_tables(rng: Random) -> Exercise | None:
    sources, targets = ([*words, NULL] for words in rng.choice(GRIDS))
    f, e = rng.choice(sources[:-1]), rng.choice(targets[:-1])
    counts = {(a, b): rng.randint(1, 9) for a in sources for b in targets if (a, b) != (NULL, NULL)}
    across, down = rng.sample([10, 20, 25], 2)
    counts[f, NULL] = across - sum(counts[f, b] for b in targets[:-1])
    counts[NULL, e] = down - sum(counts[a, e] for a in sources[:-1])
    if min(counts.values()) < 1:
        return None
    direct, inverse = direct_frequencies(counts)[f], inverse_frequencies(counts)[e]
    grid = [[said(a), *(counts.get((a, b), "") for b in targets)] for a in sources]
    question = blocks(
        "A corpus has these counts, with the source words f down the side and the target words e "
        "along the top. Give the relative frequencies.",
        table(["N(f, e)", *map(said, targets)], grid),
        table(["e", f"p(e | {said(f)})"], [[said(b), blank(direct[b])] for b in targets]),
        table(["f", f"p(f | {said(e)})"], [[said(a), blank(inverse[a])] for a in sources]),
    )
    working = blocks(
        f"The direct table divides by the sum of a row. That of {said(f)} is "
        f"{summed(counts[f, b] for b in targets)} = {across}, with NULL like any other word. "
        f"So {prob(e, f)} = {counts[f, e]}/{across} = {num(direct[e])}, and so on.",
        f"The inverse table divides by the sum of a column. That of {said(e)} is "
        f"{summed(counts[a, e] for a in sources)} = {down}. "
        f"So {prob(f, e)} = {counts[f, e]}/{down} = {num(inverse[f])}, and so on.",
    )
    return Exercise("The two tables", question, working)


def prune(rng: Random) -> Exercise | None:
    given, asked, worked, reasons = [], [], [], []
    for f in rng.sample(sorted(SENSES), 3):
        twentieths = rng.sample(rng.choice(TWENTIETHS), 5)
        row = {e: n / 20 for e, n in zip(SENSES[f].split(), twentieths, strict=True)}
        top, least = rng.randint(2, 4), rng.randint(2, 9) / 20
        likeliest, kept = (prune_table({f: row}, top, limit)[f] for limit in (0, least))
        if max(row.values()) < least:
            reasons.append("None of them is likely enough, but the likeliest always stays")
        else:
            reasons.append(f"{'All' if kept == likeliest else 'Not all'} of them are likely enough")
        given.append([said(f), ", ".join(f"{said(e)} {num(p)}" for e, p in row.items())])
        asked.append([said(f), top, least, blank(len(kept)), blank(sum(kept.values()))])
        worked.append(
            f"The {top} likeliest for {said(f)} are {listed(likeliest)}. "
            f"{reasons[-1]}. That leaves {listed(kept)}, with {summed(kept.values())}."
        )
    if not distinct(reasons):
        return None
    question = blocks(
        "Prune each word's translations by the rules of task 1.5, with the settings in its row. "
        "How many stay, and what do their probabilities add up to in the pruned table?",
        table(["f", "p(e | f)"], given),
        table(["f", "`top`", "`min_probability`", "how many stay", "their sum"], asked),
    )
    return Exercise("Prune a table", question, blocks(*worked, "Nothing is renormalised."))


KINDS = [count_the_links, two_tables, prune]
