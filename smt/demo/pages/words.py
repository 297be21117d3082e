"""Sheet 1: EM finds the links, and counting the links makes the word table."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from smt.align import em
from smt.align.bitext import Array, Batch, Bitext
from smt.align.ibm1 import Ibm1
from smt.core import AlignedPair, Sentence
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing import alignment_grid
from smt.drawing.tables import word_table_chart
from smt.lexicon import count_links, count_unaligned, direct_frequencies, prune_table

ITERATIONS = 7
NEIGHBOURS = 8  # for each word of the sentence
MOST_PAIRS = 80


def show(room: Classroom, form: Form) -> Scene:
    lines = [
        form.text("source", room.source.name, room.source.code),
        form.text("target", room.target.name, room.target.code),
    ]
    room.require_examples()
    source, target = (
        side.words(side.tokens(line))
        for side, line in zip((room.source, room.target), lines, strict=True)
    )
    others = neighbours(room, source)
    corpus = [AlignedPair(source, target, frozenset()), *others]
    seen = {word for pair in others for word in pair.source}
    new = ", ".join(f"“{word}”" for word in dict.fromkeys(source) if word not in seen)
    frames = []
    for number, (posteriors, likelihood) in enumerate(islice(rounds(corpus), ITERATIONS + 1)):
        # Before any training all links tie, and none deserves to be counted.
        linked = list(map(likeliest_links, corpus, posteriors)) if number else corpus[:1]
        counts = count_links(linked) + count_unaligned(linked if number else [])
        wanted = {words: count for words, count in counts.items() if words[0] in source}
        table = prune_table(direct_frequencies(wanted), top=3)
        cells = posteriors[0][:, 1:].tolist()
        strengths = {(j, i): p for j, column in enumerate(cells) for i, p in enumerate(column)}
        grid = alignment_grid(linked[0], strengths=strengths)
        caption = (
            f"After {counted(number, 'iteration')} on this pair and {len(others)} others, words "
            "that keep meeting claim each other. Solid links are the likeliest: counting those "
            f"gives the table. Log likelihood: −{-likelihood:,.0f}."
            if number
            else "IBM model 1 starts out knowing nothing: every link is equally likely."
        )
        caption += f" No other pair has {new}, so EM can only guess." if new else ""
        figures = [
            Figure("How likely each link is", grid),
            Figure("The word table, p(e | f)", word_table_chart(source, table)),
        ]
        frames.append(Frame(caption, [figures]))
    return Scene(frames, 4, "EM iteration", [str(number) for number in range(len(frames))])


def rounds(corpus: Sequence[AlignedPair]) -> Iterator[tuple[list[Array], float]]:
    """Yield each pair's link posteriors and the log likelihood, as each E step finds them."""
    bitext = Bitext.of([pair.source for pair in corpus], [pair.target for pair in corpus])
    posteriors: dict[int, Array] = {}

    def watched(model: em.Model, batch: Batch) -> tuple[Array, em.Expectation]:
        cells, expectation = em.e_step(model, batch)
        posteriors.update(zip(batch.lines.tolist(), expectation.posteriors, strict=True))
        return cells, expectation

    for iteration in em.iterate(Ibm1.untrained(bitext), bitext, watched):
        yield [posteriors[line] for line in range(len(corpus))], iteration.log_likelihood


def likeliest_links(pair: AlignedPair, posteriors: Array) -> AlignedPair:
    choices = enumerate(posteriors.argmax(axis=1).tolist())  # 0 is NULL
    return AlignedPair(pair.source, pair.target, frozenset((j, i - 1) for j, i in choices if i))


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
