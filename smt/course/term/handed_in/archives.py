"""List the files in a folder, and in the zips within it. Nothing is ever unpacked to disk."""

import io
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from smt.course.student.sources import LARGEST_NOTEBOOK, LARGEST_SOURCE

LARGEST_UNPACKED = 2_000_000_000  # bytes in the class's zip
LARGEST_INNER = 200_000_000  # bytes in any zip inside it
MOST_MEMBERS = 100_000
DEEPEST_ZIP = 3
PROGRAMS = (".py", ".py.txt", ".ipynb")
LITTER = ("__macosx", "__pycache__", "site-packages", "thumbs.db", "desktop.ini")


class File(NamedTuple):
    """`content` is kept for programs and written answers. `fault` says why it is unreadable."""

    parts: tuple[str, ...]
    content: bytes | None = None
    fault: str = ""


def is_litter(name: str) -> bool:
    return name.startswith(".") or name.lower() in LITTER


def files_in(folder: Path, parts: tuple[str, ...] = ()) -> Iterator[File]:
    """Links are followed only at the top: one in a student's folder could point at anything."""
    for path in sorted(folder.iterdir()):
        own = (*parts, unicodedata.normalize("NFC", path.name))
        if is_litter(path.name) or (parts and path.is_symlink()):
            continue
        if path.is_dir():
            yield File(own)
            yield from files_in(path, own)
        elif path.is_file():
            yield from examine(own, partial(read_start, path), 1)


def read_start(path: Path, most: int) -> bytes:
    with path.open("rb") as file:
        return file.read(most)


def examine(parts: tuple[str, ...], read: Callable[[int], bytes], depth: int) -> list[File]:
    """Return a file, or the files in it. `read(n)` gives its first n bytes."""
    name = parts[-1].lower()
    try:
        if name.endswith(".ipynb"):
            return [File(parts, read(LARGEST_NOTEBOOK + 1))]
        if name.endswith(PROGRAMS) or ("answers" in name and name.endswith((".md", ".txt"))):
            return [File(parts, read(LARGEST_SOURCE + 1))]
        if name.endswith(".zip"):
            packed = read(LARGEST_INNER + 1)
            if depth > DEEPEST_ZIP or len(packed) > LARGEST_INNER:
                raise ValueError("it is too large, or lies inside too many other zips")
            return [File(parts), *members(io.BytesIO(packed), parts, depth, LARGEST_INNER)]
    except Exception as error:  # a damaged zip raises a dozen kinds; one must not stop the class
        return [File(parts, None, f"{parts[-1]} cannot be read: {error}.")]
    return [File(parts)]


def members(source: Path | io.BytesIO, parts: tuple[str, ...], depth: int, most: int) -> list[File]:
    with zipfile.ZipFile(source) as archive:
        listed = archive.infolist()
        if len(listed) > MOST_MEMBERS or sum(member.file_size for member in listed) > most:
            raise ValueError(f"it unpacks to more than {most:,} bytes or {MOST_MEMBERS:,} files")
        found: list[File] = []
        unpacked = 0  # zips inside may each be within the limit, and together far beyond it
        for member in listed:
            own = parts_of(member)
            if own and not any(map(is_litter, own)):

                def read(size: int, member: zipfile.ZipInfo = member) -> bytes:
                    with archive.open(member) as file:
                        return file.read(size)

                inside = examine((*parts, *own), read, depth + 1)
                found += inside
                unpacked += sum(len(file.content or b"") for file in inside)
                if unpacked > most:
                    raise ValueError(f"it unpacks to more than {most:,} bytes")
        return found


def parts_of(member: zipfile.ZipInfo) -> tuple[str, ...]:
    name = member.filename
    if not member.flag_bits & 0x800:  # macOS writes UTF-8 names without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    parts = unicodedata.normalize("NFC", name).replace("\\", "/").split("/")
    return tuple(part for part in parts if part not in ("", ".", ".."))
