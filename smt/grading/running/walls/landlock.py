"""Landlock, from Linux 5.13: a process gives up every file but those that it names, for good.

It needs no privilege, and so also works in most containers. See landlock(7).
"""

import os
import stat
import struct
from collections.abc import Iterable

from smt.grading.running.walls.kernel import call, forgo_new_privileges

CREATE_RULESET, ADD_RULE, RESTRICT_SELF = 444, 445, 446  # the same on every processor
WRITE_FILE, READ_FILE, READ_DIR, REMOVE_DIR, REMOVE_FILE = (1 << bit for bit in range(1, 6))
MAKE_DIR, MAKE_FILE, MOVE, TRUNCATE = (1 << bit for bit in (7, 8, 13, 14))
READ = READ_FILE | READ_DIR
CHANGE = WRITE_FILE | REMOVE_DIR | REMOVE_FILE | MAKE_DIR | MAKE_FILE | MOVE | TRUNCATE


def confine(readable: Iterable[str], listable: Iterable[str], writable: Iterable[str]) -> None:
    """Shut this thread, and those that it starts, in. Raise OSError if the kernel cannot."""
    version = call("syscall", CREATE_RULESET, None, 0, 1)
    known = (1 << min(12 + version, 15)) - 1  # versions 2 and 3 added MOVE and TRUNCATE
    rules = call("syscall", CREATE_RULESET, struct.pack("=Q", known), 8, 0)
    try:
        for paths, rights in (readable, READ), (listable, READ_DIR), (writable, READ | CHANGE):
            for path in paths:
                allow(rules, path, rights & known)
        forgo_new_privileges()
        call("syscall", RESTRICT_SELF, rules, 0)
    finally:
        os.close(rules)


def allow(rules: int, path: str, rights: int) -> None:
    try:
        place = os.open(path, os.O_PATH)
    except OSError:  # not every system has every place
        return
    try:
        if not stat.S_ISDIR(os.fstat(place).st_mode):
            rights &= READ_FILE | WRITE_FILE | TRUNCATE
        call("syscall", ADD_RULE, rules, 1, struct.pack("=Qi", rights, place), 0)
    finally:
        os.close(place)
