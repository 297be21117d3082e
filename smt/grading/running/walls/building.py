"""Raise every wall that this system offers, and say plainly what those leave open."""

import os
import sys
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from smt.grading.running.walls.access import Access

FILES, CALLS, USER, HOOK = (
    "Landlock",
    "a filter of system calls",
    "a separate user",
    "an audit hook",
)


def raise_walls(access: Access, kit: Path, work: Path) -> list[str]:
    """Shut this process in, for good. Return the walls that stand."""
    if sys.platform != "linux":
        return []
    try:
        from smt.grading.running.walls import landlock, seccomp, user
    except ImportError:  # a Python without ctypes
        return []
    with suppress(OSError):
        if len(list(Path("/proc/self/task").iterdir())) > 1:  # the others would stay outside
            raise RuntimeError("A library started a thread before the walls were up.")
    walls = []
    with suppress(OSError):
        readable = [*access.readable, str(kit), "/proc/self/maps"]
        landlock.confine(readable, [access.standard, *access.libraries], [str(work), os.devnull])
        walls.append(FILES)
    if os.geteuid() == 0:
        # Python may lie where only root can go. Then Landlock alone can stop the new user's reads.
        reachable = user.open_to_all([access.standard, *access.libraries, str(work.parents[1])])
        try:
            user.hand_over([work.parent, kit, work])
            user.become_nobody(reading=not reachable)
            walls += [USER] * (reachable or FILES in walls)
        except OSError:  # a container may know no other user
            with suppress(OSError):
                user.keep_only(user.READ_ANYTHING)
    with suppress(OSError):
        seccomp.confine()
        walls.append(CALLS)
    return walls


def is_whole(walls: Collection[str]) -> bool:
    return FILES in walls and CALLS in walls


def statement(walls: Collection[str]) -> str:
    """Say what holds a solution, and what a determined one could still do.

    >>> print(statement([FILES, CALLS, HOOK]))
    Each solution is isolated by Landlock, a filter of system calls and an audit hook.
    """
    *first, last = list(walls) or ["nothing"]
    means = f"{', '.join(first)} and {last}" if first else last
    if is_whole(walls):
        return f"Each solution is isolated by {means}."
    gaps = []
    if FILES not in walls:
        whose = "the files that are open to every user" if USER in walls else "your files"
        secrets = "" if USER in walls else " (solutions, the seed and other submissions among them)"
        gaps.append(f"read and change {whose}{secrets}")
    if CALLS not in walls:
        gaps.append("use the network, and start or signal processes")
    one = "One that sets out to get round the hook" if HOOK in walls else "One"
    return f"Solutions are NOT isolated: they are held by {means}. {one} can {', '.join(gaps)}."
