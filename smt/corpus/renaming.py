"""Renaming that loses nothing, also on Windows, which will not move a file while it is open."""

import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from smt.core import InputError

IN_USE = (5, 32)  # Windows's codes for "access is denied" and "used by another process"
PAUSES = (0.01, 0.03, 0.1, 0.3, 0.6, 1.0)  # seconds; a virus scanner or an indexer soon lets go


def rename(source: Path, target: Path, known_as: Path | None = None) -> None:
    """Move `source` to `target`, over any file there. An error names `known_as` or `target`."""
    for pause in (*PAUSES, 0):
        try:
            source.replace(target)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in IN_USE:
                raise
            time.sleep(pause)
        else:
            return
    cause = "This cannot be replaced: a program has it open, or it is read-only. It is unchanged."
    remedy = "Close what uses it, such as Excel, `smt demo` or a notebook, and try again."
    raise InputError(known_as or target, None, cause, remedy)


@contextmanager
def set_aside(paths: Iterable[Path]) -> Iterator[None]:
    """Hide files or folders for a block. They come back if it fails, and are deleted if not."""
    hidden = {path: path.with_name(f".{path.name}.old") for path in paths}
    with ExitStack() as undo:
        for path, old in hidden.items():
            if path.exists():
                remove(old)
                rename(path, old, known_as=path)
                undo.callback(rename, old, path)
        yield
        undo.pop_all()
    for old in hidden.values():
        remove(old)


def remove(path: Path) -> None:
    """Delete a file or folder that is no longer needed, as far as the system allows."""
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()
