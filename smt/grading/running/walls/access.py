"""What a student's process may read: Python and its libraries, without the solutions among them."""

import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from smt.corpus.resources import resource_folder

# What compiled libraries need of the system.
SYSTEM = (
    *("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/etc/ld.so.cache"),
    *("/dev/urandom", "/etc/localtime", "/usr/share/zoneinfo"),
    *("/proc/cpuinfo", "/sys/devices/system/cpu"),
)


class Access(NamedTuple):
    """Real paths. Each `readable` one is open with all that lies beneath it."""

    libraries: tuple[str, ...]  # the folders of installed packages, which may be listed
    standard: str  # the standard library's folder, likewise
    readable: tuple[str, ...]


@cache
def access_for(forbidden: tuple[str, ...]) -> Access:
    """Most of `sys.path` is left out: it may hold a checkout, or the folder that we run in."""
    entries = [Path(entry).resolve() for entry in sys.path if Path(entry).is_absolute()]
    libraries = [
        folder
        for folder in dict.fromkeys(entries)
        if folder.is_dir() and (folder.name.endswith("-packages") or (folder / "numpy").is_dir())
    ]
    standard = Path(sysconfig.get_path("stdlib")).resolve()
    own = [Path(sys.base_prefix, name) for name in ("lib", "lib64", "DLLs")]
    roots = [standard, *own, *map(Path, SYSTEM), *libraries]
    others = [f for root in roots for at in ("", "python*/") for f in root.glob(f"{at}*-packages")]
    secrets = [Path(__file__).parents[3], resource_folder("corpora"), resource_folder("exercises")]
    for folder in {*libraries, *others}:
        for name in ("smt", *filter(str.isidentifier, forbidden)):
            secrets += [*folder.glob(name), *folder.glob(f"{name}.*")]
    linked = filter(os.path.isabs, os.environ.get("LD_LIBRARY_PATH", "").split(os.pathsep))
    roots += [file for folder in linked for file in Path(folder).glob("*.so*")]
    # A package may be a link to somewhere else.
    roots += [p for folder in (standard, *libraries) for p in folder.iterdir() if p.is_symlink()]
    return Access(tuple(map(str, libraries)), str(standard), tuple(around(secrets, roots)))


def around(secrets: Iterable[Path], roots: Iterable[Path]) -> Iterator[str]:
    """Yield paths that cover the roots but for the secrets: a wall can only be told what is open.

    A folder with a secret somewhere beneath it gives way to its entries.
    """
    closed = {secret.resolve() for secret in secrets}
    above = {str(parent) for secret in closed for parent in secret.parents}
    beneath = tuple(f"{secret}{os.sep}" for secret in closed)
    waiting, seen = [os.path.realpath(root) for root in roots], set()
    while waiting:
        path = waiting.pop()
        if path in seen or f"{path}{os.sep}".startswith(beneath):
            continue
        seen.add(path)
        if path in above:
            with os.scandir(path) as found:
                # Links stay shut: one may lead anywhere, and those that matter are among the roots.
                waiting += [entry.path for entry in found if not entry.is_symlink()]
        else:
            yield path
