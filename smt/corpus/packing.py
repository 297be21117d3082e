"""A file's bytes, unpacked as they are read: gzip, xz, bzip2, or one member of a zip archive."""

import bz2
import gzip
import io
import lzma
import os
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from smt.core import InputError
from smt.corpus.charsets import FilePath
from smt.corpus.limits import MAX_PACKING_RATIO, UNCHECKED_BYTES

ZIP = b"PK\x03\x04"
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, UnicodeDecodeError)


class Packing(NamedTuple):
    name: str
    magic: tuple[bytes, ...]
    reader: Callable[[Any], Any]
    writer: Callable[[Any], Any]


# A gzip file is written with no name and no date, so that equal text gives equal bytes.
PACKINGS = {
    ".gz": Packing(
        "gzip", (b"\x1f\x8b",), gzip.open, lambda raw: gzip.GzipFile("", "wb", 4, raw, mtime=0)
    ),
    ".xz": Packing("xz", (b"\xfd7zXZ\x00",), lzma.open, partial(lzma.open, mode="wb")),
    ".bz2": Packing(
        "bzip2",
        tuple(b"BZh%d%b" % (n, end) for n in range(1, 10) for end in (b"1AY&SY", b"\x17rE8P")),
        bz2.open,
        partial(bz2.open, mode="wb"),
    ),
}


@dataclass(frozen=True)
class Member:
    """A file in a zip archive. It can be read wherever a path can, and is never extracted."""

    archive: Path
    name: str

    def __fspath__(self) -> str:
        return f"{self.archive}/{self.name}"


def find_packed(name: FilePath) -> Path | None:
    """Return the file of this name, or the one that adds .gz, .xz or .bz2."""
    candidates = (Path(f"{os.fspath(name)}{end}") for end in ("", *PACKINGS))
    return next(filter(Path.is_file, candidates), None)


def unpacked_name(name: str) -> str:
    """Return the name without .gz, .xz or .bz2."""
    stem, dot, end = name.rpartition(".")
    return stem if dot + end in PACKINGS else name


def members(path: Path) -> list[Member] | None:
    """Return the files in a zip archive. Any other file gives None."""
    if not path.is_file() or not next(iter_blocks(path, len(ZIP)), b"").startswith(ZIP):
        return None
    with path.open("rb") as file:
        if file.read(len(ZIP)) != ZIP:
            raise InputError(path, None, "This is a zip archive, packed again.", "Unpack it once.")
    try:
        with zipfile.ZipFile(path) as archive:
            names = [name for name in archive.namelist() if not name.endswith("/")]
    except (*_DAMAGE, OSError, NotImplementedError) as error:
        raise _damaged(path, "zip") from error
    return [Member(path, n) for n in names]


def iter_blocks(path: FilePath, length: int) -> Iterator[bytes]:
    """Yield the bytes as they arrive. The content tells the packing, whatever the name."""
    kind = "zip" if isinstance(path, Member) else ""
    with ExitStack() as stack:
        try:
            stream, size = _opened(path, stack)
            read, total = stream.read1, 0
            for packing in PACKINGS.values():
                if stream.peek(10).startswith(packing.magic):
                    kind, read = packing.name, stack.enter_context(packing.reader(stream)).read
                    break
            while block := read(length):
                total += len(block)
                if kind and size and total > max(UNCHECKED_BYTES, MAX_PACKING_RATIO * size):
                    cause = f"This unpacks to more than the limit of {MAX_PACKING_RATIO} times "
                    raise InputError(path, None, cause + "its size.", "If it is text, unpack it.")
                yield block
        except _DAMAGE as error:
            raise _damaged(path, kind) from error
        except OSError as error:
            if kind and error.errno is None:
                raise _damaged(path, kind) from error
            raise InputError(path, None, f"{error.strerror}.", "Check the path.") from error


def _opened(path: FilePath, stack: ExitStack) -> tuple[Any, int]:
    """Return a buffered stream, and the size on disk. That of a pipe is 0."""
    if isinstance(path, Member):
        archive = stack.enter_context(zipfile.ZipFile(path.archive))
        try:
            member: Any = stack.enter_context(archive.open(path.name))
        except (RuntimeError, NotImplementedError) as error:
            cause = "This needs a password, or is packed in an unusual way."
            raise InputError(path, None, cause, "Unpack the archive.") from error
        packed = min(archive.getinfo(path.name).compress_size, path.archive.stat().st_size)
        return io.BufferedReader(member), packed
    if os.fspath(path) == "-":
        piped: Any = sys.stdin.buffer
        return piped if hasattr(piped, "peek") else io.BufferedReader(piped), 0
    return stack.enter_context(Path(path).open("rb")), Path(path).stat().st_size


def _damaged(path: FilePath, kind: str) -> InputError:
    cause = f"This {kind} file is cut short or damaged."
    return InputError(path, None, cause, "Copy or download it again.")
