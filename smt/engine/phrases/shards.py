"""Records that wait on disk, so that memory need only hold one shard of them at a time."""

import tempfile
from collections.abc import Iterator

import numpy as np

from smt.engine.arrays import MULTIPLIER, Array, offsets_of
from smt.engine.compiler import kernel


class Shards:
    """One nameless temporary file. Records with equal hashes get into one shard, in their order."""

    def __init__(self, count: int, dtype: np.dtype) -> None:
        self.dtype = dtype
        self.file = tempfile.TemporaryFile()  # noqa: SIM115 (reading the shards closes it)
        self.runs: list[list[tuple[int, int]]] = [[] for _ in range(count)]  # place and length

    def add(self, records: Array, hashes: Array) -> None:
        shard = ((hashes >> 16) % len(self.runs)).astype(np.uint16)
        places = self.file.tell() + self.dtype.itemsize * offsets_of(sizes := np.bincount(shard))
        for number in np.flatnonzero(sizes).tolist():
            self.runs[number].append((int(places[number]), int(sizes[number])))
        self.file.write(records.take(np.argsort(shard, kind="stable")).view(np.uint8).data)

    def __iter__(self) -> Iterator[Array]:
        """Yield the shards that are not empty. This can be done once."""
        with self.file:
            for runs in filter(None, self.runs):
                records, filled = np.empty(sum(length for _, length in runs), self.dtype), 0
                for place, length in runs:
                    self.file.seek(place)
                    self.file.readinto(records[filled : filled + length].view(np.uint8).data)
                    filled += length
                yield records


def phrase_hashes(text: Array, records: Array, side: str) -> Array:
    """Return a 64-bit hash of each record's source or target phrase."""
    starts, lengths = (records[f"{side}_{name}"].copy() for name in ("start", "length"))
    hashes = np.empty(len(records), np.int64)
    hash_phrases(text, starts, lengths, hashes)
    return hashes


@kernel
def hash_phrases(text: Array, starts: Array, lengths: Array, hashes: Array) -> None:
    for n in range(len(starts)):
        value = 0
        for position in range(starts[n], starts[n] + lengths[n]):
            value = (value + text[position] + 1) * MULTIPLIER
            value ^= value >> 29
        hashes[n] = value
