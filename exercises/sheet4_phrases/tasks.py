"""Sheet 4's cases."""

from collections import Counter

from smt.core import AlignedPair, Segment
from smt.grading import Breach, Case, Check, Sheet, Task
from smt.grading.feedback.drawing import grid
from smt.grading.tasks.cases import (
    SOURCE_WORDS,
    TARGET_WORDS,
    aligned_pair,
    bigrams,
    code,
    weights_for,
)
from smt.grading.tasks.spaces import aspect, read_space, space_rules
from smt.phrases.statistics import Frequencies

BOXES = {"is_consistent": "known_boxes({aid})"}  # right even if it is given only the nearby links


def some_span(dice, length):
    start = dice.between(0, length - 1)
    return start, dice.between(start + 1, length)


def consistency_case(dice):
    links = dice.many(lambda: (dice.between(0, 3), dice.between(0, 3)), 0, 3)
    box = Segment(some_span(dice, 4), some_span(dice, 4))
    if dice.chance(0.6):  # or hardly any box would hold a link
        links.append(tuple(dice.between(start, end - 1) for start, end in box))
    pair = AlignedPair(tuple("abcd"), tuple("wxyz"), frozenset(links))
    return Case(f"is_consistent({sorted(pair.links)}, {box.source}, {box.target})", (pair, box))


def extraction_case(unaligned, limits, tight):
    def generate(dice):
        pair = aligned_pair(dice, 6, unaligned)
        limit = dice.pick(limits)
        aid = f"list(extract({code(pair)}, 7, False))"
        return Case(f"list(extract({code(pair)}, {limit}, {tight}))", (pair, limit), aid, BOXES)

    return generate


def long_pair(dice):
    """Trying every box, even every box within the limit, takes millions of lines."""
    length, swap = dice.between(140, 160), dice.between(0, 1)
    words = f"tuple(map(str, range({2 * length})))"
    links = f"{{(j, j ^ {swap}) for j in range({2 * length})}}"
    call = f"list(extract(AlignedPair({words}, {words}, {links}), 5, False))"
    return Case(call, None, call, BOXES)


def first_wrong(trial):
    return min(
        b for b in {*trial.got, *trial.expected} if trial.got.get(b) != trial.expected.get(b)
    )


def draw_boxes(trial):
    return f"The box {first_wrong(trial)}:\n{grid(trial.data[0], Segment(*first_wrong(trial)))}"


def box_rules(trial):
    """The aid is every consistent box, of any length."""
    (pair, limit), box = trial.data, first_wrong(trial)
    sides = list(zip(box, (pair.source, pair.target), ("source", "target"), strict=True))
    if box not in trial.got:
        edges = [(n, at) for n, (start, end) in enumerate(box) for at in (start, end - 1)]
        loose = not all(any(link[n] == at for link in pair.links) for n, at in edges)
        name = "a box missing" + " that has an unaligned edge" * loose
        return Breach(name, f"You lack the box {box}.")
    if box in trial.expected:
        return Breach("a box repeated", f"You yield the box {box} {trial.got[box]} times.")
    for (start, end), words, side in sides:
        if not 0 <= start < end <= len(words):
            fact = f"The {side} span of the box {box} is empty, or leaves the sentence."
            return Breach("a span that is empty or out of bounds", fact)
        if end - start > limit:
            fact = f"The box {box} has {end - start} {side} words, but the limit is {limit}."
            return Breach(f"a {side} span over the limit", fact)
    if box in trial.aid:
        return Breach("a box that is not tight", f"The box {box} has an edge word without a link.")
    return Breach("a box that is not consistent", f"The box {box} is not consistent.")


def tree_case(question):
    def generate(dice):
        entries = dice.many(lambda: (dice.words(SOURCE_WORDS[:2], 1, 3), dice.between(0, 3)), 0, 6)
        words, start = dice.words(SOURCE_WORDS[:2], 1, 4), dice.between(0, 2)
        if entries and dice.chance(0.6):  # or hardly any would be stored
            phrase = dice.pick(entries)[0]
            at = dice.between(0, len(phrase))
            words = (*words[:start], *phrase[:at], *"c" * dice.chance(0.3), *phrase[at:])
        tree, start = f"filled(PrefixTree(), {entries})", min(start, len(words))
        return Case(question.format(tree=tree, words=words, start=start))

    return generate


def said_twice(pair):
    shifted = {(j + len(pair.source), i + len(pair.target)) for j, i in pair.links}
    return AlignedPair(pair.source * 2, pair.target * 2, pair.links | shifted)


def counting_case(dice):
    """By chance alone, hardly any phrase pair would come twice, in one sentence or in two."""

    def pair():
        return said_twice(aligned_pair(dice, 2)) if dice.chance(0.3) else aligned_pair(dice, 4)

    corpus = dice.many(pair, 0, 3)
    corpus += corpus[: dice.chance(0.3)]
    settings = f"{dice.pick([1, 2, 3, 3])}, {dice.chance(0.5)}"
    lends = {"extract": f"[(p, {settings}) for p in {code(corpus)}]", "PrefixTree": "DictTree"}
    return Case(f"pairs_in(count_phrases({code(corpus)}, {settings}))", corpus, None, lends)


def nested(dice, value):
    def entry():
        return " ".join(dice.words(SOURCE_WORDS[:2], 1, 2)), tuple(
            dice.words(TARGET_WORDS[:2], 1, 2)
        )

    table = {}
    for source, target, stored in dice.many(lambda: (*(e := entry()), value(e[1])), 0, 7):
        table.setdefault(source, {})[" ".join(target)] = stored
    return table


def frequency_case(dice):
    counts = nested(dice, lambda _: dice.between(1, 5))
    call = f"list(relative_frequencies(DictTree({counts})))"
    return Case(call, lends={"PrefixTree": "DictTree"})


def read_frequencies(rows):
    found = {
        (" ".join(f), " ".join(e)): {"count:": n, "direct:": p, "inverse:": q}
        for f, e, n, p, q in rows
    }
    return found if len(found) == len(rows) else rows


class Code(str):
    """Text that stands in an expression as it is, without quotes."""

    __repr__ = str.__str__


def space_case(copying, part):
    """Without `copying`, each word has a translation of its own."""

    def generate(dice):
        def option(target):
            links = ((0, len(target) - 1),)
            return Code(f"Option({target}, {{'tm': {-dice.between(0, 3)}}}, {links})")

        source = dice.words(SOURCE_WORDS[: 2 + (copying and dice.chance(0.3))], 0, 3)
        table = nested(dice, option)
        if copying and len(source) > 1 and dice.chance(0.4):  # or phrases would seldom match
            table.setdefault(" ".join(source[:2]), {"x": option(("x",))})
        for word in () if copying else source:
            table[word] = table.get(word) or {"x": option(("x",))}
        weights = weights_for(dice, "tm lm unknown phrase_penalty")
        lm = bigrams(dice, TARGET_WORDS[:2])
        space = f"monotone_space({source}, DictTree({table}), {lm}, {weights})"
        return Case(f"derivations({space})", part=part)

    return generate


TOYS = "Bigrams DictTree derivations filled known_boxes looked_up nodes pairs_in"

SHEET = Sheet(
    4,
    "Phrases",
    packages=("smt.phrases",),
    given=(
        "smt.phrases.features",
        "smt.phrases.scoring",
        "smt.phrases.refinements.significance",
        "smt.phrases.statistics",
        "smt.phrases.decoder:decode_monotone",
        "smt.phrases.reordering.orientations:observer",
        "smt.phrases.reordering.orientations:log_probabilities",
        "smt.phrases.table:table_of",
        "smt.phrases.table:estimate",
        "smt.phrases.table:best_options",
    ),
    scope={
        "smt.core": "AlignedPair Segment BOS EOS",
        "smt.phrases": "Option",
        "smt.grading.tasks.toys": TOYS,
    },
    tasks=(
        Task(
            "is_consistent",
            "smt.phrases.extraction",
            10,
            (Check("boxes", consistency_case, cases=120),),
            "True or False",
            draw=lambda trial: grid(*trial.data),
        ),
        Task(
            "extract",
            "smt.phrases.extraction",
            30,
            (
                Check("every word aligned", extraction_case(False, [7], False), 2, cases=30),
                Check("unaligned words", extraction_case(True, [7], False)),
                Check("the length limit", extraction_case(True, [1, 2, 3], False), cases=80),
                Check("tight boxes", extraction_case(True, [7, 2, 3], True)),
                Check("a long sentence", long_pair, cases=1, lines=15_000_000, shrinks=False),
            ),
            "Segments, each ((start, end), (start, end))",
            lambda boxes: dict(Counter(boxes)),
            draw=draw_boxes,
            rules=box_rules,
            adapt=lambda boxes: [Segment(*map(tuple, box)) for box in boxes],
        ),
        Task(
            "PrefixTree",
            "smt.phrases.prefix_tree",
            20,
            (
                Check("put", tree_case("nodes({tree})")),
                Check("get", tree_case("looked_up({tree}, {words})")),
                Check("matches", tree_case("list({tree}.matches({words}, {start}))"), cases=80),
                Check("items", tree_case("sorted((tuple(p), v) for p, v in {tree}.items())")),
            ),
            "what the hand-out says of this method",
        ),
        Task(
            "count_phrases",
            "smt.phrases.counting",
            10,
            (Check("a corpus", counting_case),),
            "a PrefixTree of PrefixTrees of counts",
            draw=lambda trial: "\n\n".join(map(grid, trial.data)),
        ),
        Task(
            "relative_frequencies",
            "smt.phrases.counting",
            10,
            (Check("count, direct and inverse", frequency_case),),
            "Frequencies, each (source, target, count, direct, inverse)",
            read_frequencies,
            adapt=lambda rows: [r if isinstance(r, Frequencies) else Frequencies(*r) for r in rows],
        ),
        Task(
            "monotone_space",
            "smt.phrases.decoder",
            20,
            (
                Check(
                    "phrases, spans and links", space_case(False, aspect(False, False)), cases=25
                ),
                Check("features and scores", space_case(False, aspect(False, True)), cases=25),
                Check("states that recombine", space_case(False, aspect(True, False)), cases=25),
                Check("copied words", space_case(True, aspect(True, True)), cases=70),
            ),
            "a SearchSpace",
            read_space,
            rules=space_rules,
        ),
    ),
)
