"""The search that all views of sheet 2 watch: word by word, with few options and a small beam."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache

from smt.core import AlignedPair, Sentence
from smt.demo.classroom import Classroom, once
from smt.demo.form import Form
from smt.demo.scene import Preset
from smt.lexicon import WordTable, prune_table
from smt.search import Beam, Step, beam_search, n_best
from smt.search.beam import SearchSpace
from smt.search.word_decoder import word_space

OPTIONS = 3
WIDEST_BEAM = 6
EXAMPLE_WORDS = 6  # a graph of so many fits the screen with all its numbers
NO_PRUNING = Beam(size=OPTIONS**6)  # more than there are states, for an LM of up to 7-grams
# The model's own word weights suit a unigram model, under which all of a stack recombines.
WEIGHTS = {"direct": 1.0, "inverse": 0.5, "lm": 0.7, "word_penalty": -2.0}


def read_beam(form: Form) -> int:
    return form.slider("beam", "Beam", 3, 1, WIDEST_BEAM)


def read_source(room: Classroom, form: Form) -> Sentence:
    line = form.text("source", room.source.name, room.source.code, clears="reference")
    room.require_examples()
    return room.source.tokens(line)


def space_of(room: Classroom, source: Sentence) -> SearchSpace:
    """Return the word decoder's search space, with its steps in the words that are shown."""
    words = room.words
    options = prune_table({w: words.direct[w] for w in source if w in words.direct}, OPTIONS)
    space = word_space(source, WordTable(options, words.inverse), room.language_model(2), WEIGHTS)

    def shown(step: Step) -> Step:
        """Round the score as it is drawn, so that a path's scores add up on the screen."""
        return replace(step, words=room.target.words(step.words), score=round(step.score, 2))

    @cache  # a view may search the same space with many beams
    def expand(state: Hashable) -> list[tuple[Step, Hashable]]:
        return [(shown(step), following) for step, following in space.expand(state)]

    return replace(space, expand=expand, finish=lambda state: shown(space.finish(state)))


@once
def presets(room: Classroom) -> list[Preset]:
    """Short sentences, first those on which a beam of one goes wrong and a wider beam does well."""

    def suitability(pair: AlignedPair) -> tuple[bool, bool]:
        space = space_of(room, pair.source)
        greedy, best = (n_best(beam_search(space, b), 1)[0] for b in (Beam(1), NO_PRUNING))
        return greedy.words == best.words, best.words != room.target.words(pair.target)

    short = sorted(room.examples[:300], key=lambda pair: abs(len(pair.source) - EXAMPLE_WORDS))
    ranked = sorted(short[:40], key=suitability)
    pairs = dict.fromkeys(ranked[:2] + ranked[-1:])
    return [
        Preset({"source": room.source.line(p.source), "reference": room.target.line(p.target)})
        for p in pairs
    ]
