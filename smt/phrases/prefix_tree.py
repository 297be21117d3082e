"""A prefix tree (trie): a dictionary whose keys are phrases, with a node for each prefix.

It holds values of any type, other prefix trees among them. Its point is `matches`: one walk finds
every stored phrase that starts at a position, and stops as soon as no longer one can exist.
"""

from collections.abc import Iterator
from typing import Generic, TypeVar

from smt.core import Sentence, Tokens, as_sentence

Value = TypeVar("Value")


class PrefixTree(Generic[Value]):
    """Each node is itself a tree. A node whose `value` is None is only a prefix.

    >>> tree = PrefixTree()
    >>> tree.put(["il"], "he")
    >>> tree.put(["il", "y", "a"], "there is")
    >>> tree.get(["il", "y"]) is None
    True
    >>> list(tree.matches(["il", "y", "a", "un", "train"], 0))
    [(1, 'he'), (3, 'there is')]
    """

    __slots__ = ("children", "value")

    def __init__(self) -> None:
        self.children: dict[str, PrefixTree[Value]] = {}
        self.value: Value | None = None

    def put(self, phrase: Tokens, value: Value) -> None:
        """Store a value under a phrase, in place of any that was there."""
        node = self
        for word in as_sentence(phrase):
            if word not in node.children:
                node.children[word] = PrefixTree()
            node = node.children[word]
        node.value = value

    def get(self, phrase: Tokens) -> Value | None:
        """Return the value stored under a phrase, or None."""
        node = self
        for word in as_sentence(phrase):
            if word not in node.children:
                return None
            node = node.children[word]
        return node.value

    def matches(self, words: Tokens, start: int) -> Iterator[tuple[int, Value]]:
        """Yield (end, value) for each stored phrase `words[start:end]`, shortest first."""
        node = self
        for position in range(start, len(words)):
            if words[position] not in node.children:
                return
            node = node.children[words[position]]
            if node.value is not None:
                yield position + 1, node.value

    def items(self) -> Iterator[tuple[Sentence, Value]]:
        """Yield every (phrase, value), in the order of a dictionary."""
        waiting: list[tuple[Sentence, PrefixTree[Value]]] = [((), self)]
        while waiting:
            phrase, node = waiting.pop()
            if node.value is not None:
                yield phrase, node.value
            for word in sorted(node.children, reverse=True):
                waiting.append(((*phrase, word), node.children[word]))
