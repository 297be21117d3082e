"""Folders that are whole or absent: written under another name, listed, and only then renamed."""

import errno
import hashlib
import json
import os
import shutil
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from smt.core import InputError
from smt.corpus.renaming import remove, rename, set_aside

Inventory = dict[str, list[int]]  # each file's size and checksum, by its path within the folder

CHECKED_BYTES = 1 << 24  # at each end of a file, so that a huge model still opens at once
PIECE = CHECKED_BYTES // 64  # read at a time; it fits the processor's cache
LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}  # what file managers leave in any folder


def write_json(path: Path, value: Any) -> None:
    """Write a file of a draft. It need not be atomic, since the draft as a whole is."""
    path.write_bytes(json.dumps(value, ensure_ascii=False).encode())


def read_json(path: Path) -> Any:
    return json.loads(path.read_bytes())


def digest(lines: Iterable[str]) -> str:
    """Return a short fingerprint of some text."""
    hashed = hashlib.sha256()
    for line in lines:
        hashed.update(line.encode() + b"\n")
    return hashed.hexdigest()[:16]


def files_in(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name not in LITTER)
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def inventory(folder: Path) -> Inventory:
    return {name: size_and_checksum(folder / name) for name in files_in(folder)}


def size_and_checksum(path: Path) -> list[int]:
    size, checksum = path.stat().st_size, 0
    with path.open("rb") as file:
        while piece := file.read(PIECE):
            checksum = zlib.crc32(piece, checksum)
            if file.tell() == CHECKED_BYTES:
                file.seek(max(CHECKED_BYTES, size - CHECKED_BYTES))
    return [size, checksum]


def first_fault(folder: Path, expected: Mapping[str, list[int]]) -> str | None:
    """Say what is wrong with the first file that is not as the inventory has it."""
    for name, (size, checksum) in expected.items():
        if not (folder / name).is_file():
            return f"{name} is missing"
        found_size, found_checksum = size_and_checksum(folder / name)
        if found_size != size:
            return f"{name} has {found_size:,} bytes instead of {size:,}"
        if found_checksum != checksum:
            return f"{name} has changed"
    return None


@contextmanager
def drafting(final: Path, resume: bool = False) -> Iterator[Path]:
    """Give an empty folder that replaces `final` once the block has ended well.

    With `resume`, a draft that an interrupted run left is given as it is, and stays on failure.
    The caller sees to it that nobody else writes `final` at the same time.
    """
    final = final.resolve()  # a link to a folder stays a link
    draft = final.with_name(f".{final.name}.partial")
    if not resume:
        remove(draft)
    try:
        draft.mkdir(parents=True, exist_ok=True)
        yield draft
        for name in files_in(draft):
            with (draft / name).open("ab") as file:
                os.fsync(file.fileno())
        with set_aside([final]):
            rename(draft, final)
    except OSError as error:
        # NumPy reports a short write without an error number.
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, None):
            raise
        cause = f"This cannot be written: {error.strerror or error}."
        raise InputError(
            final, None, cause, "Free some space and run the command again."
        ) from error
    finally:
        if not resume:
            remove(draft)


def copy_folder(source: Path, destination: Path) -> None:
    """Copy the files but not their permissions: a copy of a read-only model must be writable."""
    for name in files_in(source):
        (destination / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source / name, destination / name)


@contextmanager
def locked(lock: Path, folder: Path) -> Iterator[None]:
    """Keep other writers out of a folder. The system frees the lock if this process is killed."""
    from filelock import FileLock, Timeout

    guard = FileLock(lock, timeout=0)
    try:
        guard.acquire()
    except Timeout:
        cause = "Another smt command is writing to this folder."
        raise InputError(folder, None, cause, "Wait for it, or choose another folder.") from None
    try:
        yield
    finally:
        guard.release()


def check_vacant(folder: Path, remedy: str) -> None:
    """Refuse a place that holds anything."""
    if folder.exists() and not folder.is_dir():
        raise InputError(folder, None, "This is a file, not a folder.", remedy)
    if found := {path.name for path in folder.glob("*")} - LITTER:
        cause = f"This folder holds other files, such as {max(found)}, which might be overwritten."
        raise InputError(folder, None, cause, remedy)
