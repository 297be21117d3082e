"""Keep each sheet's recorded answer key: a site needs those of all earlier weeks again."""

import sys
from contextlib import ExitStack, suppress
from hashlib import sha256

from filelock import FileLock

from smt.core import InputError
from smt.corpus.downloads import cache_folder
from smt.corpus.files import replacing
from smt.grading.judging.recording import record
from smt.grading.running.weeks_share import installed_files
from smt.grading.tasks.sheet import Sheet


def recording_of(sheet: Sheet) -> bytes:
    """Return the kept recording, unless it is damaged or any of our files has changed since."""
    version = repr((sys.version, installed_files())).encode()
    path = cache_folder() / "recordings" / sheet.module
    with ExitStack() as stack:
        with suppress(OSError):
            stack.enter_context(FileLock(path.with_suffix(".lock")))
            seal, _, recording = path.read_bytes().partition(b"\n")
            if seal.decode("latin-1") == sha256(version + recording).hexdigest():
                return recording
        recording = record(sheet)
        with suppress(InputError, OSError), replacing(path) as file:
            file.write(f"{sha256(version + recording).hexdigest()}\n".encode() + recording)
    return recording
