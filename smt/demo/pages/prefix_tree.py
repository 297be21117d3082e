"""Sheet 4: phrase counts in a prefix tree of prefix trees, unfolded along a phrase."""

from functools import partial
from urllib.parse import urlencode

from smt.core import AlignedPair, Sentence
from smt.demo.arithmetic import equation, ratio
from smt.demo.classroom import Classroom, once, short
from smt.demo.form import Form
from smt.demo.pages.extraction import CLASSICS
from smt.demo.scene import Figure, Frame, Preset, Scene, View, counted
from smt.drawing import prefix_tree
from smt.drawing.canvas import NARROW
from smt.phrases import count_phrases
from smt.phrases.counting import PhraseCounts

LONGEST = 4
MOST_PAIRS = 600


def show(room: Classroom, form: Form) -> Scene:
    line = form.text("phrase", "Source phrase", room.source.code)
    counts, phrase = counts_of(room), tuple(short(line, "phrase").split())
    if phrase and phrase[0] not in counts.children:  # typed as text, and not as tokens
        phrase = room.source.words(room.source.tokens(line, "phrase"))
    title = f"The phrases of {counted(len(corpus_of(room)), 'sentence pair')}, and their counts"
    frames = []
    for length in range(len(phrase) + 1):
        node = node_at(counts, phrase[:length])
        draw = partial(prefix_tree, counts, phrase[:length], data=unfolding)
        figure = Figure(title, draw(), draw(most=3, width=NARROW))
        frames.append(Frame(caption(phrase[:length], node), [[figure]], lit(phrase[:length], node)))
        if node is None:
            break
    return Scene(frames, invitation="Click a node to unfold it, or type a phrase.")


def unfolding(phrase: Sentence) -> dict[str, str]:
    return {"set": urlencode({"phrase": " ".join(phrase), "step": len(phrase) + 1})}


def lit(phrase: Sentence, node: PhraseCounts | None) -> dict[str, list[str]]:
    if node is None:
        return {"stop": [f"no arc “{phrase[-1]}”"]}
    if not phrase:
        return {"root": [counted(len(node.children), "first word")]}
    found = {"follow": [" → ".join(phrase)]}
    if node.value is not None:
        translations = sorted(node.value.items(), key=lambda entry: -entry[1])
        seen = sum(count for _, count in translations)
        found["read"] = [
            f"{' '.join(words)}: {equation(ratio(count, seen), count / seen)}"
            for words, count in translations[:3]
        ]
    return found


def caption(phrase: Sentence, node: PhraseCounts | None) -> str:
    text = " ".join(phrase)
    if node is None:
        return f"No stored phrase begins with “{text}”, so a decoder's walk would stop here."
    if not phrase:
        return "The outer tree spells source phrases, a word to a node."
    if node.value is None:
        return (
            f"“{text}” is only a prefix: longer phrases begin with it, but it has no translation."
        )
    translations = list(node.value.items())
    best, count = max(translations, key=lambda entry: entry[1])
    return (
        f"At “{text}” hangs an inner tree, by dashed arcs: "
        f"{counted(len(translations), 'translation')}, with a count at the end of each. "
        f"The likeliest is “{' '.join(best)}”, with {count} of {sum(n for _, n in translations)}."
    )


def node_at(tree: PhraseCounts, phrase: Sentence) -> PhraseCounts | None:
    for word in phrase:
        if word not in tree.children:
            return None
        tree = tree.children[word]
    return tree


def corpus_of(room: Classroom) -> list[AlignedPair]:
    return [*CLASSICS.values(), *room.train[:MOST_PAIRS]]


@once
def counts_of(room: Classroom) -> PhraseCounts:
    return count_phrases(corpus_of(room), LONGEST)


@once
def presets(room: Classroom) -> list[Preset]:
    """Two-word phrases that are frequent and have several translations, and a classic."""
    seen = {
        " ".join(phrase): sum(count for _, count in translations.items())
        for phrase, translations in counts_of(room).items()
        if len(phrase) == 2 and "".join(phrase).isalpha() and len(translations.children) > 1
    }
    phrases = sorted(seen, key=lambda phrase: -seen[phrase])[:2]
    return [Preset({"phrase": phrase}) for phrase in [*phrases, "ha ordinato un"]]


VIEW = View("tree", "Prefix tree of prefix trees", show, presets)
