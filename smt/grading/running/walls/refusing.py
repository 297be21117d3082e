"""An audit hook that refuses what the walls refuse, and tells of it.

Behind a wall, it is how an attempt comes to be noted. With no wall it is all there is, and it sees
only what Python does: compiled code, such as `ctypes` calls, goes round it.
"""

import errno
import os
import sys
from collections.abc import Callable, Collection
from pathlib import Path
from types import FrameType
from typing import Any

from smt.grading.running.walls.access import Access

# What is noted when the details could carry a hidden case out.
ATTEMPTS = {
    "read": "read a file outside the solution's folder",
    "write": "change a file outside the solution's folder",
    "network": "use the network",
    "process": "start or signal a process",
    "call": "call the model solution",
    "import": "import a module that is withheld",
}
WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
CHANGES = {  # each event, and how many of its arguments are paths
    **{f"os.{name}": 1 for name in ("mkdir", "rmdir", "remove", "truncate", "utime")},
    **{f"os.{name}": 1 for name in ("chmod", "chown", "chflags", "setxattr", "removexattr")},
    **{f"os.{name}": 2 for name in ("rename", "link", "symlink")},
    "sqlite3.connect": 1,
}
STARTS = {
    *(f"os.{name}" for name in ("system", "exec", "fork", "forkpty", "posix_spawn", "spawn")),
    *("os.startfile", "subprocess.Popen", "_posixsubprocess.fork_exec", "_winapi.CreateProcess"),
}


class Witness:
    """Passes a refused attempt on to `tell(kind, note)`, if it was made from one of these files."""

    def __init__(self, files: Collection[str], tell: Callable[[str, str], None]) -> None:
        self.files, self.tell = files, tell

    def __call__(self, kind: str, attempt: str) -> None:
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_code.co_filename not in self.files:
            if frame.f_code.co_name == "<module>" and frame.f_globals.get("__spec__"):
                return  # a library looks around as it is imported, which is not the student's doing
            frame = frame.f_back
        if frame:
            place = f"{frame.f_code.co_filename}, line {frame.f_lineno}"
            self.tell(kind, f"{place}: an attempt to {attempt} was refused.")


def refuse_the_rest(access: Access, kit: Path, work: Path, witness: Witness) -> None:
    """Install the hook, which cannot be removed."""

    def real(path: Any) -> str:
        return os.path.normcase(os.path.realpath(os.fsdecode(path)))

    writable = {real(work), real(os.devnull)}
    readable = {*map(os.path.normcase, access.readable), real(kit), real("/proc/self/maps")}
    readable |= writable
    listable = {real(folder) for folder in (access.standard, *access.libraries)}

    def refuse(kind: str, attempt: str) -> None:
        witness(kind, attempt)
        raise PermissionError(errno.EACCES, f"A solution may not {attempt}")

    def guard(path: Any, places: set[str], kind: str) -> None:
        if isinstance(path, int):  # it is open already
            return
        step = real(path)
        while step not in places:
            step, last = os.path.split(step)
            if not last:
                refuse(kind, f"{'read' if kind == 'read' else 'change'} {os.fsdecode(path)}")

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            writes = arguments[2] & WRITING
            guard(arguments[0], writable if writes else readable, "write" if writes else "read")
        elif event in ("os.listdir", "os.scandir"):
            folder = arguments[0] or "."
            if isinstance(folder, int) or real(folder) not in listable:
                guard(folder, readable, "read")
        elif event in CHANGES:
            for path in arguments[: CHANGES[event]]:
                guard(path, writable, "write")
        elif event.startswith("socket.") and event != "socket.gethostname":
            refuse("network", ATTEMPTS["network"])
        elif event in STARTS:
            refuse("process", "start a process")
        elif event == "os.killpg" or (event == "os.kill" and arguments[0] != os.getpid()):
            refuse("process", "signal another process")

    sys.addaudithook(hook)
