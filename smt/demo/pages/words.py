"""Sheet 1: EM finds the links, and counting the links makes the word table."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from smt.core import NULL, AlignedPair, Segment, Sentence
from smt.demo.arithmetic import equation, ratio, total
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.pages.em_steps import Round, rounds
from smt.demo.scene import Cells, Figure, Frame, Preset, Scene, View, counted
from smt.drawing import alignment_grid
from smt.drawing.lettering import signed, spelled
from smt.drawing.tables import share_chart, word_table_chart
from smt.lexicon import count_links, count_unaligned, direct_frequencies, prune_table

ITERATIONS = 6
NEIGHBOURS = 8  # for each word of the sentence
MOST_PAIRS = 80


def show(room: Classroom, form: Form) -> Scene:
    lines = [
        form.text("source", room.source.name, room.source.code, clears="word"),
        form.text("target", room.target.name, room.target.code),
    ]
    room.require_examples()
    source, target = (
        side.words(side.tokens(line))
        for side, line in zip((room.source, room.target), lines, strict=True)
    )
    others = neighbours(room, source)
    *training, last = islice(
        rounds([AlignedPair(source, target, frozenset()), *others]), ITERATIONS + 1
    )
    surest = source[int(last.posteriors[0][:, 1:].max(axis=1).argmax())]
    word = form.choice("word", "Follow", list(dict.fromkeys(source)), surest)
    j = source.index(word)
    i = int(last.posteriors[0][j].argmax())  # the partner that it ends up with
    seen = {word for pair in others for word in pair.source}
    new = ", ".join(f"“{word}”" for word in dict.fromkeys(source) if word not in seen)
    caption = f"IBM 1 starts out knowing nothing of this pair and {counted(len(others), 'other')}."
    caption += f" No other pair has {new}, so EM can only guess." if new else ""
    kinds = len({*seen, *source})
    uniform = equation(ratio(1, kinds), training[0].before[word, NULL], 4)
    rows = [[grid(training[0], j), sharing(training[0], j, i, divided=False)]]
    frames = [Frame(caption, rows, {"start": [f"for {counted(kinds, 'source word')}: {uniform}"]})]
    labels = ["start"]
    for number, each in enumerate(training, 1):
        frames += steps_of(each, j, i)
        labels += [f"{number}: {part}" for part in ("expect", "add up", "normalise")]
    return Scene([*frames, counting(last, j)], "EM", [*labels, "done"])


def steps_of(em: Round, j: int, i: int) -> Iterator[Frame]:
    """Follow one link through a round: its share, its expected count, and its new probability."""
    pair, links = em.corpus[0], grid(em, j)
    choices = (NULL, *pair.target)
    f, e = pair.source[j], choices[i]
    link, partner = f"{f}, {spelled([e])}", f"“{spelled([e])}”"
    all_choices = sum(em.before[f, word] for word in choices)
    share = equation(ratio(em.before[f, e], all_choices), em.posteriors[0][j, i], part_digits=3)
    caption = (
        f"Expect: “{f}” shares its one link among the words of its translation, in proportion to "
        f"t. The log likelihood of all pairs is {signed(em.log_likelihood, 0)}."
    )
    yield Frame(caption, [[links, sharing(em, j, i)]], {"expect": [f"{link}: {share}"]})

    counts, heads = em.counts(e), ("f", "c(f, e)", "÷ sum: new t(f | e)")
    here, elsewhere = (em.counts(e, part).get(f, 0.0) for part in (slice(1), slice(1, None)))
    added = equation(total(here, elsewhere), counts[f], 3, 3)
    title = f"The expected counts of {partner}"
    caption = f"Add up: {partner} collects the shares that it got, in this pair and in all others."
    figures = [links, Figure(title, share_chart(counts, heads, f, divided=False))]
    yield Frame(caption, [figures], {"collect": [f"{link}, here and elsewhere: {added}"]})

    divided = equation(ratio(counts[f], sum(counts.values())), em.after[f, e], part_digits=3)
    caption = (
        f"Normalise: the counts of {partner}, divided by their sum, are its new probabilities. "
        f"That of “{f}” goes from {em.before[f, e]:.3f} to {em.after[f, e]:.3f}."
    )
    figures = [links, Figure(title, share_chart(counts, heads, f))]
    yield Frame(caption, [figures], {"normalise": [f"{link}: {divided}"]})


def grid(em: Round, j: int, linked: AlignedPair | None = None) -> Figure:
    pair, columns = linked or em.corpus[0], em.posteriors[0][:, 1:].tolist()
    shares = {(k, i): p for k, column in enumerate(columns) for i, p in enumerate(column)}
    drawing = alignment_grid(pair, [Segment((j, j + 1), (0, len(pair.target)))], strengths=shares)
    values = {f"{k}-{i}": f"{p:.2f}" for (k, i), p in shares.items()}
    return Figure("How likely each link is", drawing, cells=Cells(pair.source, pair.target, values))


def sharing(em: Round, j: int, i: int, divided: bool = True) -> Figure:
    f, choices = em.corpus[0].source[j], (NULL, *em.corpus[0].target)
    # A word that is there twice gets two shares.
    names = [
        f"{e} ({n})" if (n := choices[: k + 1].count(e)) > 1 else e for k, e in enumerate(choices)
    ]
    amounts = {name: em.before[f, e] for name, e in zip(names, choices, strict=True)}
    chart = share_chart(amounts, ("e", "t(f | e)", "÷ sum: its share"), names[i], divided)
    return Figure(f"Where the link of “{f}” may go", chart)


def counting(em: Round, j: int) -> Frame:
    linked = em.linked()
    source = linked[0].source
    counts = count_links(linked) + count_unaligned(linked)
    table = direct_frequencies({words: n for words, n in counts.items() if words[0] in source})
    table, f = prune_table(table, top=3), source[j]
    seen = sum(n for words, n in counts.items() if words[0] == f)
    worked = [
        f"{f}, {spelled([e])}: {equation(ratio(counts[f, e], seen), p)}"
        for e, p in table[f].items()
    ]
    caption = (
        f"After {ITERATIONS} iterations, each word takes its likeliest link, drawn solid. Counting "
        "those links in all pairs gives the word table of sheet 1."
    )
    figures = [
        grid(em, j, linked[0]),
        Figure("The word table, p(e | f)", word_table_chart(source, table)),
    ]
    return Frame(caption, [figures], {"count": worked})


def neighbours(room: Classroom, source: Sentence) -> list[AlignedPair]:
    """Return short pairs that share words with the sentence: few enough for EM to be instant."""
    holding = pairs_by_word(room)
    chosen = (
        holding[word][rank]
        for rank in range(NEIGHBOURS)
        for word in source
        if rank < len(holding.get(word, ()))
    )
    return list(dict.fromkeys(chosen))[:MOST_PAIRS]


@once
def pairs_by_word(room: Classroom) -> dict[str, list[AlignedPair]]:
    holding: dict[str, list[AlignedPair]] = {}
    for pair in sorted(room.train, key=lambda pair: len(pair.source)):
        for word in set(pair.source) if pair.target else ():
            holding.setdefault(word, []).append(pair)
    return holding


@once
def presets(room: Classroom) -> list[Preset]:
    """Short pairs whose rarest word is not too rare for EM."""
    counts = Counter({word: len(pairs) for word, pairs in pairs_by_word(room).items()})
    pairs = sorted(
        room.examples[:60],
        key=lambda pair: -min(NEIGHBOURS, *(counts[w] for w in room.source.words(pair.source))),
    )
    return [
        Preset({"source": room.source.line(pair.source), "target": room.target.line(pair.target)})
        for pair in pairs[:3]
    ]


VIEW = View("table", "Where the word table comes from", show, presets)
