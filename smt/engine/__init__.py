"""Compiled twins of the hot loops, over flat arrays. Each is tested against its readable original.

Nothing here is public: programs reach the engine through `smt.load` and `--engine fast`.
Importing this package does not import Numba; only modules that define kernels do.
"""

__all__: list[str] = []
