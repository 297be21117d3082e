"""Keep BLAS from splitting its sums over cores, which would change their last bits."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_lock, _limits, _inside = threading.Lock(), ExitStack(), 0


@contextmanager
def one_thread() -> Iterator[None]:
    """Limit BLAS to one thread. The limit is the process's, so the last to leave lifts it."""
    from threadpoolctl import threadpool_limits

    global _inside
    with _lock:
        # Each sets it anew, since SciPy's own BLAS may have been loaded in the meantime.
        _limits.enter_context(threadpool_limits(1, "blas"))
        _inside += 1
    try:
        yield
    finally:
        with _lock:
            _inside -= 1
            if _inside == 0:
                _limits.close()
