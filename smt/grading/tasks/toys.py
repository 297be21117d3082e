"""Small stand-ins that cases are built from, and that take results apart. None solves a task."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from smt.core import BOS, Sentence, Span, Tokens, add_features
from smt.grading.feedback.drawing import spell
from smt.grading.running.work import Meter


class Bigrams:
    """A language model that gives the listed pairs their scores, and any other pair -1."""

    def __init__(self, scores: Mapping[tuple[str, str], float]) -> None:
        self.scores = scores

    def start(self) -> Hashable:
        return BOS

    def no_context(self) -> Hashable:
        return None

    def advance(self, state: Any, word: str) -> tuple[float, Hashable]:
        return self.scores.get((state, word), -1.0), word


class DictTree:
    """What a prefix tree offers, on a dictionary of whole phrases."""

    def __init__(self, entries: Mapping[str, Any] = {}) -> None:
        self.entries = {
            tuple(phrase.split()): DictTree(value) if isinstance(value, dict) else value
            for phrase, value in entries.items()
        }

    def __class_getitem__(cls, _: Any) -> type:
        return cls

    @property
    def value(self) -> Any:
        return self.entries.get(())

    @property
    def children(self) -> dict[str, "DictTree"]:
        """These are copies, for reading."""
        copies = {phrase[0]: DictTree() for phrase in self.entries if phrase}
        for phrase in filter(None, self.entries):
            copies[phrase[0]].put(phrase[1:], self.entries[phrase])
        return copies

    def put(self, phrase: Tokens, value: Any) -> None:
        self.entries[tuple(phrase)] = value

    def get(self, phrase: Tokens) -> Any:
        return self.entries.get(tuple(phrase))

    def matches(self, words: Tokens, start: int) -> Iterator[tuple[int, Any]]:
        rest = tuple(words[start:])
        found = sorted(
            phrase for phrase in self.entries if phrase and phrase == rest[: len(phrase)]
        )
        return ((start + len(phrase), self.entries[phrase]) for phrase in found)

    def items(self) -> Iterator[tuple[Sentence, Any]]:
        return iter(sorted(self.entries.items()))


def filled(tree: Any, entries: Iterable[tuple[Tokens, Any]]) -> Any:
    """Put the entries into the tree, in order, and return it."""
    for phrase, value in entries:
        tree.put(phrase, value)
        if nodes(tree).get(tuple(phrase)) != value or not lasting(tree, phrase[0]):
            raise AssertionError(
                f"After put({phrase}, {value}), `children` does not lead to a node with that value."
            )
    return tree


def lasting(tree: Any, word: str) -> bool:
    return tree.children[word] is tree.children[word]


def nodes(tree: Any) -> dict[Sentence, Any]:
    """Return the value at every node of a prefix tree."""
    found: list[tuple[Sentence, Any]] = [((), tree)]
    for prefix, node in found:
        for word, child in node.children.items():
            if twins := [place for place, other in found if other is child]:
                raise AssertionError(f"The nodes at {twins[0]} and {(*prefix, word)} are one.")
            found.append(((*prefix, word), child))
    return {prefix: node.value for prefix, node in found}


def looked_up(tree: Any, phrase: Tokens) -> Any:
    """Return `tree.get(phrase)`, and fail if that changes the tree."""
    before, value = nodes(tree), tree.get(phrase)
    if nodes(tree) != before:
        raise AssertionError(f"get({phrase}) has changed the tree. It must add no node.")
    return value


def pairs_in(trees: Any) -> dict[tuple[str, str], Any]:
    """Return the values in a tree of trees."""
    return {
        (" ".join(source), " ".join(target)): value
        for source, inner in trees.items()
        for target, value in inner.items()
    }


def derivations(space: Any) -> dict[str, Any]:
    """Walk every path of a search space. A step "0:2 x y" writes x y for source words 0 and 1."""
    paths, states, taken = [], set(), []

    def walk(state: Hashable, covered: int, steps: list[Any], way: tuple[str, ...]) -> None:
        states.add(state)
        if covered >= space.length:
            whole = [*steps, space.finish(state)]
            spelled = [(step.span, step.words, step.links) for step in steps]
            features = add_features(step.features for step in whole)
            paths.append((spelled, sum(step.score for step in whole), features))
            return
        for step, after in space.expand(state):
            (start, end), features = step.span, dict(step.features)
            name = " ".join([f"{start}:{end}", *step.words])
            taken.append(((*way, name), spell(after), features, step.score, step.links))
            if start == covered < end:
                walk(after, end, [*steps, step], (*way, name))
            else:  # it leads nowhere, but must not go unseen
                paths.append(([(each.span, each.words, ()) for each in [*steps, step]], 0, {}))

    walk(space.start, 0, [], ())
    return {"paths": paths, "states": len(states), "steps": taken}


def toy_space(
    length: int, moves: Sequence[tuple[str, str, float]], estimates: Mapping[str, float]
) -> Any:
    """Return a search space of (state, next state, score). State "2b" has covered two words."""
    from smt.search.beam import SearchSpace
    from smt.search.graph import Step

    def expand(state: str) -> Iterator[tuple[Any, str]]:
        for tail, head, score in moves:
            if tail == state:
                yield Step((head,), score, span=(int(tail[0]), int(head[0]))), head

    return SearchSpace(length, "0a", expand, lambda _: Step((), 0.0), estimates.__getitem__)


def known_pruning(ranking: Sequence[str], survivors: Sequence[str], narrow: Any) -> Any:
    """Return a `prune_stack` that has been told the order of the states, and who survives."""
    from smt.search.beam import Stack

    def prune(hypotheses: Iterable[Any], beam: Any) -> Any:
        ranked = sorted(hypotheses, key=lambda h: [*ranking, h.state].index(h.state))
        kept = [h for h in ranked if h.state in survivors or beam != narrow]
        return Stack(kept, [h for h in ranked if h not in kept])

    return prune


def known_boxes(boxes: Iterable[tuple[Span, Span]]) -> Any:
    """Return an `is_consistent` that has been told the boxes. Asking it is work, like any other."""
    known, meter = set(boxes), Meter(100_000)
    return lambda links, source, target: meter.tick() and (tuple(source), tuple(target)) in known


def stacks_of(stacks: Iterable[Any]) -> list[Any]:
    """Spell out each stack: (state, score, estimate, arrivals) of the kept; the states pruned."""

    def spelled(h: Any) -> tuple[Any, ...]:
        arrivals = sorted((tail.state, step.score) for tail, step in h.arrivals)
        return h.state, h.score, h.estimate, arrivals

    return [(list(map(spelled, kept)), sorted(h.state for h in pruned)) for kept, pruned in stacks]


def toy_graph(goal: int, arcs: Iterable[tuple[int, int, str, float]]) -> Any:
    """Return a search graph of (tail, head, words, score). The score is also the feature "f"."""
    from smt.search.graph import Arc, SearchGraph, Step

    steps = ((tail, head, Step(tuple(w.split()), s, {"f": s})) for tail, head, w, s in arcs)
    return SearchGraph(goal, [Arc(*step) for step in steps])


def lookup(values: Mapping[Any, float], otherwise: float) -> Callable[[Any], float]:
    """Return a function of a vector that has these values, and one value everywhere else."""
    return lambda vector: values.get(tuple(round(float(x), 6) for x in vector), otherwise)
