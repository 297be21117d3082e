"""Where parallel work runs: on threads, in processes, or on a Dask cluster.

Kernels release the GIL, so threads suit the engine. Readable code needs processes. These are
spawned, as on every system, so what is submitted must be a module-level function.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext
from multiprocessing.connection import Connection, wait

from smt.core import SmtError
from smt.core.parallel import INLINE

CONNECT_SECONDS = 10
WINDOWS_WORKERS = 61  # it cannot wait for more processes at once


def open_executor(
    engine: str, jobs: int, scheduler: str | None = None
) -> AbstractContextManager[Executor]:
    """Return the executor that suits an engine, for a `with` block. Nothing outlives the block.

    >>> with open_executor("fast", jobs=2) as executor:
    ...     list(executor.map(abs, [-1, -2]))
    [1, 2]
    """
    if scheduler:
        return cluster(scheduler)
    if jobs == 1:
        return nullcontext(INLINE)
    return threads(jobs) if engine == "fast" else processes(jobs)


@contextmanager
def threads(jobs: int) -> Iterator[Executor]:
    executor = ThreadPoolExecutor(jobs)
    patient = True
    try:
        yield executor
    except KeyboardInterrupt:
        patient = False
        raise
    finally:
        executor.shutdown(wait=patient, cancel_futures=True)


@contextmanager
def processes(jobs: int) -> Iterator[Executor]:
    jobs = min(jobs, WINDOWS_WORKERS) if sys.platform == "win32" else jobs
    context = multiprocessing.get_context("spawn")
    lifeline, our_end = context.Pipe(duplex=False)
    executor = ProcessPoolExecutor(jobs, context, _follow_parent, (lifeline,))
    try:
        yield executor
        executor.shutdown(cancel_futures=True)
    except BrokenProcessPool:
        raise SmtError("A worker process died, perhaps out of memory. Try fewer --jobs.") from None
    finally:
        our_end.close()
        executor.shutdown(cancel_futures=True)
        lifeline.close()


def _follow_parent(lifeline: Connection) -> None:
    """End this worker when the parent lets go of the pipe, as it does even if it is killed."""

    def watch() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise SmtError('--scheduler needs Dask. Run: pip install "smt-lab[cluster]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SmtError(
            f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`."
        ) from None
    with client:
        if not client.nthreads():
            try:
                client.wait_for_workers(1, timeout=CONNECT_SECONDS)
            except TimeoutError:
                raise SmtError(
                    f"The scheduler has no workers. Start some with `dask worker {address}`."
                ) from None
        try:
            yield client.get_executor(pure=False)
        except (CancelledError, KilledWorker) as error:
            cause = "keeps killing its workers" if isinstance(error, KilledWorker) else "was lost"
            raise SmtError(f"The work on {address} {cause}. See to it, then run again.") from None
