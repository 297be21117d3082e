"""Solve each kind of exercise from its printed question alone, by brute force and without `smt`.

A solver gets the question with its blanks emptied, and returns what belongs in them, in order. It
fails on a tie that would leave an answer open.
"""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import prod


def number(text):
    return Fraction(text.replace("−", "-"))


def tables(question):
    return [
        [
            [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
            for line in block.replace("*", "").replace("`", "").splitlines()
            if "---" not in line
        ]
        for block in question.split("\n\n")
        if block.startswith("|")
    ]


def grid(table):
    return {
        (row[0], column): number(cell)
        for row in table[1:]
        for column, cell in zip(table[0][1:], row[1:], strict=True)
        if cell
    }


def quoted(question):
    return re.findall(r"\*(.+?)\*", question)


def figures(text):
    return [number(found) for found in re.findall(r"−?\d+(?:\.\d+)?", text)]


def ranked(scores):
    assert len(set(scores.values())) == len(scores), "a tie"
    return sorted(scores, key=scores.get, reverse=True)


def links_in(text):
    return {tuple(map(int, link.split("-"))) for link in text.split()}


def count_the_links(question):
    corpus, asked = tables(question)
    f, e = re.findall(r"N\((\w+), (\w+)\)", asked[0][0])[0]
    seen = []
    for _, source, target, links in corpus[1:]:
        source, target, links = source.split(), target.split(), links_in(links)
        for j, word in enumerate(source):
            seen += [(word, target[i]) for at, i in links if at == j] or [(word, "NULL")]
        seen += [("NULL", w) for i, w in enumerate(target) if all(i != at for _, at in links)]
    counts = [seen.count(key) for key in [(f, e), (f, "NULL"), ("NULL", e)]]
    sources, targets = zip(*seen, strict=True)
    return [*counts, Fraction(counts[0], sources.count(f)), Fraction(counts[0], targets.count(e))]


def two_tables(question):
    counts, direct, inverse = tables(question)
    counts, f, e = grid(counts), direct[0][1].split()[-1][:-1], inverse[0][1].split()[-1][:-1]
    row, column = [counts[f, b] for b, _ in direct[1:]], [counts[a, e] for a, _ in inverse[1:]]
    return [n / sum(own) for own in (row, column) for n in own]


def prune(question):
    answers = []
    for (_, row), (_, top, least, *_) in zip(*(t[1:] for t in tables(question)), strict=True):
        row = figures(row)
        assert sum(row) == 1 and len(set(row)) == len(row)
        allowed = [p for p in row if sum(q > p for q in row) < int(top) and p >= number(least)]
        kept = {max(row), *allowed}
        answers += [len(kept), sum(kept)]
    return answers


def score_translations(question):
    _, weights, *rows = tables(question)[0]
    weights, answers, scores, deaf = list(map(number, weights[1:5])), [], {}, {}
    for name, *cells in rows:
        features = [*map(number, cells[:3]), -len(name.split()[1:])]
        terms = [w * h for w, h in zip(weights, features, strict=True)]
        scores[name[0]], deaf[name[0]] = sum(terms), sum(terms) - terms[2]
        answers += [features[3], sum(terms)]
    return [*answers, ranked(scores)[0], ranked(deaf)[0]]


def fill_the_stacks(question):
    steps = tables(question)[:3]

    def search(beam):
        kept = {"nothing": 0}
        for step in steps:
            stack = {w: max(kept[v] + grid(step)[v, w] for v in kept) for w in step[0][1:]}
            kept = {word: stack[word] for word in ranked(stack)[:beam]}
            yield stack

    _, second, third = search(2)
    greedy = max(list(search(1))[-1].values())
    return [*second.values(), *third.values(), ranked(second)[-1], greedy]


def follow_a_star(question):
    ends, words, scores = (row[1:] for row in tables(question)[0])
    arcs = list(zip(ends, words, map(number, scores), strict=True))

    def paths(node):
        if node == "6":
            return [("", 0)]
        return [
            (f"{word} {rest}".strip(), score + more)
            for arc, word, score in arcs
            if arc[0] == node
            for rest, more in paths(arc[-1])
        ]

    whole = dict(paths("0"))
    rests = [max(score for _, score in paths(node)) for node in "012345"]
    return rests + [part for words in ranked(whole)[:3] for part in (words, whole[words])]


def scripts(hypothesis, reference, budget):
    """Yield every way to edit within the budget, as a string of its operations."""
    if budget < abs(len(hypothesis) - len(reference)):
        return
    if not hypothesis or not reference:
        yield "d" * len(hypothesis) + "i" * len(reference)
        return
    differ = hypothesis[0] != reference[0]
    for name, i, j in [("s" if differ else "=", 1, 1), ("d", 1, 0), ("i", 0, 1)]:
        for rest in scripts(hypothesis[i:], reference[j:], budget - (name != "=")):
            yield name + rest


def distance(hypothesis, reference):
    return next(n for n in range(9) if any(scripts(hypothesis, reference, n)))


def fill_the_table(question):
    hypothesis, reference = map(str.split, quoted(question)[:2])
    cells = [
        distance(hypothesis[: i + 1], reference[: j + 1])
        for i, j in product(range(len(hypothesis)), range(len(reference)))
    ]
    (script,) = scripts(hypothesis, reference, cells[-1])
    return [*cells, *map(script.count, "sdi"), Fraction(100 * cells[-1], len(reference))]


def score_a_corpus(question):
    errors, length = [], 0
    for hypothesis, reference in (map(str.split, row[:2]) for row in tables(question)[0][1:]):
        paired = sum(min(hypothesis.count(w), reference.count(w)) for w in set(reference))
        errors += [distance(hypothesis, reference), max(len(hypothesis), len(reference)) - paired]
        length += len(reference)
    return errors + [Fraction(100 * sum(errors[start::2]), length) for start in (0, 1)]


def count_for_bleu(question):
    sentences = [words.split() for _, words in tables(question)[0][1:]]
    matches, totals, c = [], [], len(sentences[0])
    for n in (1, 2, 3, 4):
        own, *others = ([tuple(s[i : i + n]) for i in range(len(s) - n + 1)] for s in sentences)
        matches.append(sum(min(own.count(g), max(o.count(g) for o in others)) for g in set(own)))
        totals.append(len(own))
    nearness = {n: -abs(len(sentences[n]) - c) for n in (1, 2)}
    r = len(sentences[ranked(nearness)[0]])
    return [*matches, *totals, r, 1 - Fraction(r, c) if c < r else 0]


def boxes(source, target, links):
    """Yield each consistent box's two sides, and whether it is tight."""
    sides = (combinations(range(len(words) + 1), 2) for words in (source, target))
    for (a, b), (c, d) in product(*sides):
        inside = [(a <= j < b, c <= i < d) for j, i in links]
        if (True, True) in inside and all(x == y for x, y in inside):
            tight = {a, b - 1} <= {j for j, _ in links} and {c, d - 1} <= {i for _, i in links}
            yield " ".join(source[a:b]), " ".join(target[c:d]), tight


def list_the_pairs(question):
    (_, *source), *rows = tables(question)[0]
    links = {(j, i) for i, row in enumerate(rows) for j, cell in enumerate(row[1:]) if cell}
    found = list(boxes(source, [row[0] for row in rows], links))
    return ["; ".join(f"{f} / {e}" for f, e, _ in found), sum(tight for *_, tight in found)]


def phrase_table(question):
    pairs = [
        box[:2]
        for source, target, links in tables(question)[0][1:]
        for box in boxes(source.split(), target.split(), links_in(links))
    ]
    f, e = quoted(question.partition("How many")[2])[:2]
    n, row, column = (
        pairs.count((f, e)),
        sum(a == f for a, _ in pairs),
        sum(b == e for _, b in pairs),
    )
    return [n, row, column, Fraction(n, row), Fraction(n, column)]


def walk_the_tree(question):
    *phrases, words = map(str.split, quoted(question))
    nodes = {tuple(phrase[: n + 1]) for phrase in phrases for n in range(len(phrase))}
    found = [sum(words[j : j + len(p)] == p for p in phrases) for j in range(len(words))]
    return [len(nodes), len(nodes) - len(phrases), *found]


def cut_a_sentence(question):
    words = quoted(question)[0].split()
    scores = {phrase: number(score) for phrase, score in tables(question)[0][1:]}
    best = []
    for end in range(1, len(words) + 1):
        cuts = [(0, *inner, end) for n in range(end) for inner in combinations(range(1, end), n)]
        ways = [[" ".join(words[a:b]) for a, b in pairwise(cut)] for cut in cuts]
        ways = [(sum(map(scores.get, way)), len(way)) for way in ways if set(way) <= set(scores)]
        best.append(max(ways)[0])
    (used,) = (n for score, n in ways if score == best[-1])
    return [*best, used, len(ways)]


def move_the_simplex(question):
    x, y = figures(question)[:2]
    corners = {row[0]: complex(int(row[1]), int(row[2])) for row in tables(question)[0][1:4]}

    def gain(point):
        return -((point.real - x) ** 2) - (point.imag - y) ** 2

    order = ranked({name: gain(point) for name, point in corners.items()})
    best, second, worst = map(corners.get, order)
    centre = (best + second) / 2
    contracted, reflected, expanded = (centre + k * (centre - worst) for k in (-0.5, 1, 2))
    assert gain(reflected) not in map(gain, [best, second])
    if gain(best) < gain(reflected) <= gain(expanded):
        move, new = "expand", expanded
    else:
        move, new = (
            ("reflect", reflected) if gain(reflected) > gain(second) else ("contract", contracted)
        )
    assert gain(new) > gain(worst)
    points = [part for p in (reflected, new) for part in (p.real, p.imag, gain(p))]
    return [*map(gain, corners.values()), centre.real, centre.imag, *points, order[-1], move]


STEPS = range(-12, 12)


def top(lines, step):
    """Return the highest line just after a whole step. A second would have to be as high."""
    scores = {
        name: offset + (step + Fraction(1, 97)) * slope for name, (offset, slope) in lines.items()
    }
    (name,) = (name for name in scores if scores[name] == max(scores.values()))
    return name


def find_the_envelope(question):
    weight = figures(question)[1]
    rows = tables(question)[0][1:]
    lines = {name: (number(a) + weight * number(b), number(b)) for name, a, b, _ in rows}
    answers = [*(offset for offset, _ in lines.values()), top(lines, -1000)]
    for step, (before, after) in zip(
        STEPS[1:], pairwise(top(lines, s) for s in STEPS), strict=True
    ):
        if before != after:
            answers += [after, step]
            scores = [offset + step * slope for offset, slope in lines.values()]
            assert scores.count(max(scores)) == 2, "a line touches the envelope"
    return answers


def search_along_a_line(question):
    rows = tables(question)[0][1:]
    matches = {row[1]: figures(row[4])[0] for row in rows}
    sentences = [{r[1]: (number(r[2]), number(r[3])) for r in rows if r[0] == n} for n in "12"]
    stairs = {}
    for step in STEPS:
        stairs.setdefault(tuple(top(lines, step) for lines in sentences), step)
    gains = {step: 100 * sum(map(matches.get, chosen)) / 20 for chosen, step in stairs.items()}
    start = ranked(gains)[0]
    end = min(step for step in gains if step > start)
    return [*[part for stair in gains.items() for part in stair][1:], Fraction(start + end, 2)]


def bigram_text(question):
    """Return the bigrams of the training text, V, and the word and the context that are asked."""
    sentences = quoted(question.partition("\n")[0])
    bigrams = [pair for s in sentences for pair in pairwise(["BOS", *s.split(), "EOS"])]
    size = len({w for _, w in bigrams}) + 1
    assert f"V = {size}." in question
    return bigrams, size, *re.findall(r"p\(\*(\w+)\* \\\| \*(\w+)\*\)", question)[0]


def smooth_by_witten_bell(question):
    bigrams, size, w, h = bigram_text(question)
    answers, p, unknown = [], [Fraction(1, size)], Fraction(1, size)
    for seen in [b for _, b in bigrams], [b for a, b in bigrams if a == h]:
        n, t = len(seen), len(set(seen))
        answers += [n, t, Fraction(t, n + t)]
        p.append((seen.count(w) + t * p[-1]) / (n + t))
        unknown *= answers[-1]
    return [*answers, *p[1:], unknown]


def smooth_by_kneser_ney(question):
    bigrams, size, w, h = bigram_text(question)
    discounts = [0, *figures(question.partition(" are ")[2])[:3]]
    lower, upper = Counter(b for _, b in set(bigrams)), Counter(b for a, b in bigrams if a == h)
    answers, p = [lower[word] for word in tables(question)[0][0][1:]], Fraction(1, size)
    for counts in lower, upper:
        leftover = sum(discounts[n] for n in counts.values()) / counts.total()
        p = (counts[w] - discounts[counts[w]]) / counts.total() + leftover * p
        answers += [leftover, p]
    return answers


def back_off(question):
    words, bigrams, _ = tables(question)
    words, bigrams = grid(words), {(h, w): number(p) for h, w, p in bigrams[1:]}
    inverses = [
        1 / bigrams.get((h, w), words[h, "back-off weight"] * words[w, "p(w)"])
        for h, w in pairwise(["BOS", *quoted(question)[0].split(), "EOS"])
    ]
    return [*inverses, next(n for n in range(99) if n**4 == prod(inverses))]


def rerank_a_list(question):
    tm, lm = figures(question.partition("\n")[0].replace("lm4", ""))
    features = {name: (number(a), number(b)) for name, a, b, _ in tables(question)[0][1:]}
    scores = {name: tm * a + lm * b for name, (a, b) in features.items()}
    best = ranked(scores)[0]
    (a, b), (c, d) = features["A"], features[best]
    return [*scores.values(), best, tm * (a - c) / (d - b)]
