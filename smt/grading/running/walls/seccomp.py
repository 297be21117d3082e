"""A filter of system calls: a process gives up all but those that computing needs, for good.

This shuts what Landlock leaves open. No socket can be made, no process started or signalled, and
no file's owner or mode changed. See seccomp(2).
"""

import ctypes
import errno
import os
import struct
import sys
from collections.abc import Iterator

from smt.grading.running.walls.kernel import call, forgo_new_privileges

PROCESSORS = {"x86_64": 0xC000003E, "aarch64": 0xC00000B7}  # as the kernel tells them to a filter
# Each call's name and its numbers on those processors, from the kernel's unistd.h.
CALLS = (
    # Open files
    "read:0:63 write:1:64 readv:19:65 writev:20:66 pread64:17:67 pwrite64:18:68 close:3:57 "
    "lseek:8:62 fstat:5:80 getdents64:217:61 ftruncate:77:46 fsync:74:82 fdatasync:75:83 "
    "dup:32:23 dup2:33: dup3:292:24 pipe:22: pipe2:293:59 poll:7: ppoll:271:73 select:23: "
    "pselect6:270:72 fcntl:72:25 ioctl:16:29 "
    # Paths, which Landlock guards
    "open:2: openat:257:56 stat:4: lstat:6: newfstatat:262:79 statx:332:291 access:21: "
    "faccessat:269:48 faccessat2:439:439 readlink:89: readlinkat:267:78 getcwd:79:17 chdir:80:49 "
    "fchdir:81:50 mkdir:83: mkdirat:258:34 rmdir:84: unlink:87: unlinkat:263:35 rename:82: "
    "renameat:264:38 renameat2:316:276 umask:95:166 "
    # Memory and threads
    "brk:12:214 mmap:9:222 munmap:11:215 mremap:25:216 mprotect:10:226 madvise:28:233 "
    "clone:56:220 futex:202:98 set_robust_list:273:99 rseq:334:293 sched_yield:24:124 "
    "sched_getaffinity:204:123 exit:60:93 exit_group:231:94 "
    # Signals and clocks
    "rt_sigaction:13:134 rt_sigprocmask:14:135 rt_sigreturn:15:139 sigaltstack:131:132 "
    "restart_syscall:219:128 kill:62:129 tgkill:234:131 alarm:37: getitimer:36:102 "
    "setitimer:38:103 nanosleep:35:101 clock_nanosleep:230:115 clock_gettime:228:113 "
    "clock_getres:229:114 gettimeofday:96:169 time:201: times:100:153 "
    # Questions
    "getpid:39:172 getppid:110:173 gettid:186:178 getuid:102:174 geteuid:107:175 getgid:104:176 "
    "getegid:108:177 getrusage:98:165 getrlimit:97:163 prlimit64:302:261 getrandom:318:278 "
    "sysinfo:99:179 uname:63:160 "
)
LOAD, AND, IF_EQUAL, RETURN = 0x20, 0x54, 0x15, 0x06
NUMBER, PROCESSOR, ARGUMENTS = 0, 4, 16  # where these lie in what the filter is shown
ALLOW = 0x7FFF0000
REFUSE = 0x00050000 | errno.ENOSYS  # on "no such call", the C library tries an older one
WHOLE, THREAD = 0xFFFFFFFF, 0x10000


def conditions() -> dict[str, tuple[int, int, tuple[int, ...]]]:
    """For the calls that could reach further: an argument, a mask, and the values allowed."""
    # Before Linux 6.2, Landlock lets a file that is opened only for reading be emptied.
    opening = os.O_ACCMODE | os.O_TRUNC, (0, 1, 2, 1 | os.O_TRUNC, 2 | os.O_TRUNC)
    return {
        "open": (1, *opening),
        "openat": (2, *opening),
        "clone": (0, THREAD, (THREAD,)),
        "kill": (0, WHOLE, (os.getpid(),)),
        "tgkill": (0, WHOLE, (os.getpid(),)),
        "prlimit64": (0, WHOLE, (0,)),
        "fcntl": (1, WHOLE, (0, 1, 2, 3, 4, 1030)),  # copies and flags; no locks, no signals
        "ioctl": (1, WHOLE, (0x5401, 0x5421, 0x5450, 0x5451)),  # isatty, blocking, inheriting
    }


def instructions(processor: str) -> Iterator[tuple[int, int, int, int]]:
    """Yield the filter: an operation, how many to skip if true and if false, and an operand."""
    yield from [(LOAD, 0, 0, PROCESSOR), (IF_EQUAL, 1, 0, PROCESSORS[processor])]
    yield from [(RETURN, 0, 0, REFUSE), (LOAD, 0, 0, NUMBER)]
    column, limited = list(PROCESSORS).index(processor), conditions()
    for name, *numbers in (entry.split(":") for entry in CALLS.split()):
        verdict = [(RETURN, 0, 0, ALLOW)]
        if name in limited:
            argument, mask, values = limited[name]
            tests = [(IF_EQUAL, len(values) - n, 0, value) for n, value in enumerate(values)]
            masked = [(LOAD, 0, 0, ARGUMENTS + 8 * argument), (AND, 0, 0, mask)]
            verdict = [*masked, *tests, (RETURN, 0, 0, REFUSE), *verdict]
        if numbers[column]:
            yield from [(IF_EQUAL, 0, len(verdict), int(numbers[column])), *verdict]
    yield RETURN, 0, 0, REFUSE


def confine() -> None:
    """Filter the calls of this thread, and of those that it starts. Raise OSError if we cannot."""
    processor = os.uname().machine
    if processor not in PROCESSORS or sys.maxsize < 2**32:
        raise OSError(errno.ENOSYS, f"The calls of {processor} are not known.")
    packed = [struct.pack("=HBBI", *instruction) for instruction in instructions(processor)]
    program = ctypes.create_string_buffer(b"".join(packed))
    forgo_new_privileges()
    header = struct.pack("HP", len(packed), ctypes.addressof(program))
    call("prctl", 22, 2, header, 0, 0)  # PR_SET_SECCOMP, SECCOMP_MODE_FILTER
