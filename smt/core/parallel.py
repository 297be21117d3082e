"""The one seam for parallel work: whoever has such work takes a `concurrent.futures.Executor`.

Work is cut into pieces whose size does not depend on the number of workers, and results are
gathered in order, so no result depends on the executor.
"""

from collections.abc import Callable, Iterator, Sequence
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
