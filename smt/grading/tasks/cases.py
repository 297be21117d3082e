"""Parts of cases that several sheets share, and how to write them as Python."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from smt.core import BOS, EOS, AlignedPair
from smt.grading.feedback.drawing import MARKERS
from smt.grading.running.plain_data import without_zeros
from smt.grading.tasks.dice import Dice
from smt.grading.tasks.sheet import Breach

# Some words have two letters, or a word that is taken for a sequence would go unnoticed.
SOURCE_WORDS, TARGET_WORDS = ("a", "bb", "c"), ("x", "yy", "z")
ENOUGH = 10  # things to shuffle: chance repeats their order less than once in a million times


def code(value: Any) -> str:
    """Return an expression for a value, with the markers under their names.

    >>> code([AlignedPair.parse("a b", "x", "1-0"), EOS])
    "[AlignedPair.parse('a b', 'x', '1-0'), EOS]"
    """
    if isinstance(value, AlignedPair):
        links = " ".join(f"{j}-{i}" for j, i in sorted(value.links))
        return f"AlignedPair.parse{(' '.join(value.source), ' '.join(value.target), links)}"
    if isinstance(value, list):
        return f"[{', '.join(map(code, value))}]"
    text = repr(value)
    for marker, name in MARKERS.items():
        text = text.replace(repr(marker), name)
    return text


def aligned_pair(dice: Dice, longest: int, unaligned: bool = True) -> AlignedPair:
    """Words that share a colour are linked, so that deleting one word leaves the others' links."""

    def word(vocabulary: Sequence[str]) -> tuple[str, set[int]]:
        colours = set() if unaligned and dice.chance(0.25) else {dice.between(0, longest // 2)}
        if dice.chance(0.1):
            colours.add(dice.between(0, longest // 2))
        return dice.pick(vocabulary), colours

    source = dice.many(lambda: word(SOURCE_WORDS), 1, longest)
    target = dice.many(lambda: word(TARGET_WORDS), 1, longest)
    if not unaligned:
        for side, other in (source, target), (target, source):
            for position, (_, colours) in enumerate(side):
                if not any(colours & theirs for _, theirs in other):
                    colours.add(min(other[position * len(other) // len(side)][1]))
    links = {(j, i) for j, f in enumerate(source) for i, e in enumerate(target) if f[1] & e[1]}
    return AlignedPair(tuple(w for w, _ in source), tuple(w for w, _ in target), frozenset(links))


def bigrams(dice: Dice, vocabulary: Sequence[str]) -> str:
    """Return the expression for a language model in which context matters."""
    entries = dice.many(
        lambda: (
            (dice.pick([BOS, *vocabulary]), dice.pick([EOS, *vocabulary])),
            -dice.between(2, 5),
        ),
        0,
        6,
    )
    return f"Bigrams({code(dict(entries))})"


def weights_for(dice: Dice, names: str) -> dict[str, float]:
    return without_zeros({name: dice.pick([0, 1, 2, -1, 0.5]) for name in names.split()})


def judge_rounds(taken: Sequence[int], size: int) -> Breach | None:
    """Say whether rounds over `size` things came in a new random order each.

    >>> judge_rounds([*range(9, -1, -1)] * 2, 10).name
    'a random order drawn once'
    """
    taken = [thing for thing, _ in groupby(taken)]  # to ask twice about one is only wasteful
    first, second = tuple(taken[:size]), tuple(taken[size : 2 * size])
    if len(set(first)) < size:
        fact = f"The first round must take each of the {size} once, but you begin with {first}."
        return Breach("a round that is not complete", fact)
    if size >= ENOUGH and first == tuple(range(size)):
        return Breach("no random order", f"The order is 0 to {size - 1}, and not a random one.")
    if size >= ENOUGH and first == second:
        return Breach("a random order drawn once", f"Two rounds have the same order, {first}.")
    return None


def read_derivations(result: Mapping[str, Any]) -> dict[Any, Any]:
    """Read what `toys.derivations` gives. How many states there are says if they can recombine."""
    found: dict[Any, Any] = {"different states:": result["states"]}
    for steps, score, features in result["paths"]:
        name = " | ".join(" ".join([f"{start}:{end}", *words]) for (start, end), words, _ in steps)
        while name in found:
            name += " (again)"
        links = tuple(link for _, _, own in steps for link in own)
        found[name] = {"score:": score, "links:": links, **without_zeros(features)}
    return found
