"""Where the grader runs as root, as on Gradescope, a student's process becomes another user."""

import os
import struct
from collections.abc import Iterable
from pathlib import Path

from smt.grading.running.walls.kernel import call

NOBODY = 65534
READ_ANYTHING = 1 << 2  # CAP_DAC_READ_SEARCH


def open_to_all(folders: Iterable[str]) -> bool:
    """Say whether any user could reach these folders."""
    steps = {step for folder in map(Path, folders) for step in (folder, *folder.parents)}
    return all(step.stat().st_mode & 0o001 for step in steps)


def hand_over(folders: Iterable[Path]) -> None:
    """Give these folders and what they hold to the new user, whatever root's umask was."""
    for folder in folders:
        os.chown(folder, NOBODY, NOBODY)
        for place, inner, files in os.walk(folder):
            for name in inner + files:
                os.chown(f"{place}/{name}", NOBODY, NOBODY)


def become_nobody(reading: bool) -> None:
    """With `reading`, files' modes do not stop the new user's reads: Landlock alone must."""
    os.setgroups([])
    os.setgid(NOBODY)
    call("prctl", 8, 1, 0, 0, 0)  # PR_SET_KEEPCAPS, so that there is one to keep
    os.setuid(NOBODY)
    keep_only(READ_ANYTHING * reading)


def keep_only(capabilities: int) -> None:
    """Give up root's other powers."""
    sets = struct.pack("=6I", capabilities, capabilities, 0, 0, 0, 0)
    call("capset", struct.pack("=Ii", 0x20080522, 0), sets)  # version 3, for this thread
