"""Random choices that can be replayed, and so made smaller.

A task builds each case from a `Dice`. Replaying fewer or lower choices through the same code gives
a smaller case that is still valid, so no task needs a shrinker of its own (MacIver and Donaldson
2020). Hypothesis does this too, but a grade must not depend on a library's version.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Draws from a generator, or replays earlier choices. The lowest choice is the simplest.

    >>> dice = Dice([1, 2, 1, 0, 0])
    >>> dice.many(lambda: dice.pick("abc"), 0, 5)
    ['c', 'a']
    """

    def __init__(self, source: Random | Sequence[int], size: float = 1.0) -> None:
        self.source = source
        self.size = size  # from 0 to 1: how long lists may get
        self.choices: list[int] = []
        self.items: list[tuple[int, int]] = []  # which choices made each item of each list

    def between(self, low: int, high: int) -> int:
        """Return a whole number; both ends are possible."""
        return low + self._choose(high - low, lambda chance: int(chance * (high - low + 1)))

    def signed(self, most: int) -> int:
        """Return a whole number from -most to most."""
        choice = self.between(0, 2 * most)
        return (choice + 1) // 2 if choice % 2 else -choice // 2

    def pick(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]

    def chance(self, probability: float) -> bool:
        return bool(self._choose(1, lambda chance: chance < probability))

    def level(self, highest: int) -> int:
        """Return what to add to scores of at most `highest`: 0, or enough to make all negative."""
        return -(highest + 1) * self.chance(0.3)

    def many(self, draw: Callable[[], T], least: int, most: int) -> list[T]:
        """Return a list of `least` to `most` items."""
        items: list[T] = []
        wanted = 0
        if isinstance(self.source, Random):
            wanted = least + int(self.source.random() * ((most - least) * self.size + 1))
        while True:
            start = len(self.choices)
            more = self._choose(1, lambda _: len(items) < wanted)
            self.choices[-1] = more = len(items) < least or (more and len(items) < most)
            if not more:
                return items
            items.append(draw())
            self.items.append((start, len(self.choices)))

    def words(self, vocabulary: Sequence[str], least: int, most: int) -> tuple[str, ...]:
        return tuple(self.many(lambda: self.pick(vocabulary), least, most))

    def simpler(self) -> Iterator[list[int]]:
        """Yield choices like those made so far, with something left out or lowered."""
        made = self.choices
        for start, end in sorted(self.items, key=lambda item: item[0] - item[1]):
            yield made[:start] + made[end:]
        for value in sorted(set(made) - {0, 1}):  # equal words must often change together
            yield [choice - (choice == value) for choice in made]
        flags = {start for start, _ in self.items}
        for position, value in enumerate(made):
            if value and position not in flags:
                for lower in sorted({0, value // 2, max(value - 2, 0), value - 1}):
                    yield [*made[:position], lower, *made[position + 1 :]]

    def rank(self) -> tuple[int, list[int]]:
        """Return a key that sorts simple cases first."""
        return len(self.choices), self.choices

    def _choose(self, highest: int, from_chance: Callable[[float], int]) -> int:
        if isinstance(self.source, Random):  # only `random()` is the same in every Python
            choice = int(from_chance(self.source.random()))
        else:
            position = len(self.choices)
            choice = min(self.source[position], highest) if position < len(self.source) else 0
        self.choices.append(choice)
        return choice
