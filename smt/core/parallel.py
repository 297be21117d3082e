"""The one seam for parallel work: whoever has such work takes a `concurrent.futures.Executor`.

Work is cut into pieces whose size does not depend on the number of workers, and results are
gathered in order, so no result depends on the executor.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

T = TypeVar("T")


class InlineExecutor(Executor):
    """Does each piece of work at once, in the calling thread."""

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        future: Future[T] = Future()
        try:
            future.set_result(fn(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future

    def map(self, fn: Callable[..., T], *iterables: Any, **_: Any) -> Iterator[T]:
        return map(fn, *iterables)


INLINE = InlineExecutor()


def pieces(items: Sequence[T], size: int) -> list[Sequence[T]]:
    """Cut the items into consecutive pieces.

    >>> pieces(range(5), 2)
    [range(0, 2), range(2, 4), range(4, 5)]
    """
    return [items[start : start + size] for start in range(0, len(items), size)]


def in_turn(
    executor: Executor, work: Callable[..., T], *inputs: Iterable[Any], ahead: int
) -> Iterator[T]:
    """Like `executor.map`, but make and hold the inputs and results of only a few pieces at once.

    >>> list(in_turn(INLINE, pow, [2, 3], [3, 2], ahead=1))
    [8, 9]
    """
    running: deque[Future[T]] = deque()
    for arguments in zip(*inputs, strict=True):
        running.append(executor.submit(work, *arguments))
        if len(running) >= ahead:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()
