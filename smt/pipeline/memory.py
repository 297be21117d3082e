"""Give freed memory back to the system between stages."""

import ctypes
import sys


def release_memory() -> None:
    """Ask glibc, which otherwise keeps all that an aligner's threads have freed."""
    if sys.platform == "linux" and hasattr(library := ctypes.CDLL(None), "malloc_trim"):
        library.malloc_trim(0)
