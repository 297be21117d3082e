"""The one way in and out for text files. Every format is read through `iter_text`.

Reading undoes what editors and systems do to a file: packing, encodings, byte-order marks, CRLF and
decomposed accents. Only LF ends a line, as for `wc -l`, unless the file has none and uses CR.
The path `-` is standard input or output.
"""

import errno
import io
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TextIO

from smt.core import InputError, Sentence
from smt.corpus.cells import COLOURS
from smt.corpus.charsets import Decoder, FilePath
from smt.corpus.limits import MAX_LINE_CHARACTERS, MAX_SENTENCE_WORDS
from smt.corpus.packing import PACKINGS, ZIP, iter_blocks
from smt.corpus.renaming import rename

_BLOCK_BYTES = 1 << 19
SPLIT_IT = "If it holds a corpus, `smt corpus split` writes its two sides as plain text"
_NOT_TEXT = {
    ZIP: "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document in the format of 2003",
    b"\x28\xb5\x2f\xfd": "packed with zstd",
    b"PAR1\x15": "a Parquet file",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
}


def iter_text(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """Yield the decoded text in pieces as they arrive, line ends untouched."""
    blocks = iter_blocks(path, _BLOCK_BYTES)
    head = b""
    while len(head) < 4 and b"\n" not in head and (block := next(blocks, b"")):
        head += block
    for magic, kind in _NOT_TEXT.items():
        if head.startswith(magic):
            remedy = f"{SPLIT_IT}." if magic == ZIP else "Give plain text, or gzip of it."
            raise InputError(path, None, f"This is {kind}.", remedy)
    if head[257:262] == b"ustar" and b"\0" in head[:257]:
        raise InputError(path, None, "This is a tar archive.", "Unpack it, and give its files.")
    decoder = Decoder(path, head, encoding)
    yield decoder.decode(head).removeprefix("\ufeff")
    yield from map(decoder.decode, blocks)
    yield decoder.decode(b"")


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """Return a whole document, such as JSON, in which lines mean nothing."""
    return unicodedata.normalize("NFC", "".join(iter_text(path, encoding)))


def iter_lines(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """Yield each line without its end, as soon as it has arrived."""
    for batch in iter_batches(path, encoding):
        yield from batch


def iter_batches(path: FilePath, encoding: str | None = None) -> Iterator[list[str]]:
    """Yield the lines that have arrived so far: thousands from a file, one from a keyboard."""
    return lines_of(iter_text(path, encoding), path)


def lines_of(pieces: Iterable[str], path: FilePath) -> Iterator[list[str]]:
    """Yield the lines that each piece of text completes."""
    pending, count, end = "", 0, "\n"
    for piece in pieces:
        pending += piece
        if not count and len(pending) > MAX_LINE_CHARACTERS and "\n" not in pending:
            end = "\r"
        whole, found, pending = pending.rpartition(end)
        if found:
            lines = _split(whole, end, path, count)
            count += len(lines)
            yield lines
        _check_length(pending, path, count + 1)
    if pending:
        yield _split(pending.removesuffix("\r"), end if count else "\r", path, count)


def read_lines(path: FilePath, encoding: str | None = None) -> list[str]:
    """Return every line without its end."""
    return list(iter_lines(path, encoding))


def read_sentences(path: FilePath, encoding: str | None = None) -> list[Sentence]:
    """Return each line's words as they stand."""
    return [split_words(line, path, n) for n, line in enumerate(iter_lines(path, encoding), 1)]


def split_words(line: str, path: FilePath, number: int) -> Sentence:
    """Return the line's words. Equal words share one string, which keeps a large corpus small."""
    words = tuple(map(sys.intern, line.split()))
    if len(words) > MAX_SENTENCE_WORDS:
        cause = f"This sentence has {len(words):,} words; the limit is {MAX_SENTENCE_WORDS:,}."
        raise InputError(path, number, cause, "Put one sentence on each line.")
    return words


def _split(text: str, end: str, path: FilePath, before: int) -> list[str]:
    if "\x1b" in text:
        text = COLOURS.sub("", text)
    lines = unicodedata.normalize("NFC", text).split(end)
    if "\r" in text or "\ufeff" in text:  # joining files leaves marks in the middle
        lines = [line.rstrip("\r").lstrip("\ufeff") for line in lines]
    if len(text) > MAX_LINE_CHARACTERS:
        for number, line in enumerate(lines, before + 1):
            _check_length(line, path, number)
    return lines


def _check_length(line: str, path: FilePath, number: int) -> None:
    if len(line) > MAX_LINE_CHARACTERS:
        cause = f"This line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters."
        raise InputError(path, number, cause, "Put one sentence or entry on each line.")


@contextmanager
def writing(path: FilePath | None) -> Iterator[TextIO]:
    """Open a UTF-8 file with LF line ends, which takes its name only once it is whole."""
    if path is None or os.fspath(path) == "-":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="\n")
        yield sys.stdout
        sys.stdout.flush()
        return
    with replacing(Path(path)) as raw, ExitStack() as stack:
        if packing := PACKINGS.get(Path(path).suffix.lower()):
            raw = stack.enter_context(packing.writer(raw))
        yield stack.enter_context(io.TextIOWrapper(raw, encoding="utf-8", newline="\n"))


@contextmanager
def replacing(path: Path) -> Iterator[Any]:
    """Open a binary file, which takes its name only once it is whole."""
    in_place = path.exists() and not path.is_file()  # a device or a pipe cannot be replaced
    final = path if in_place else path.resolve()
    draft = final if in_place else final.with_name(f".{final.name}.{os.getpid()}.partial")
    try:
        final.parent.mkdir(parents=True, exist_ok=True)
        raw = draft.open("wb")
    except OSError as error:
        is_file = isinstance(error, FileExistsError)  # from mkdir, where "File exists" misleads
        reason = f"{error.filename} is a file, not a folder" if is_file else error.strerror
        cause = f"This cannot be written: {reason}."
        raise InputError(path, None, cause, "Choose another place.") from error
    try:
        with raw:
            yield raw
        if not in_place:
            with draft.open("ab") as written:
                os.fsync(written.fileno())
            rename(draft, final)
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        cause = f"This cannot be written: {error.strerror}."
        raise InputError(path, None, cause, "Free some space and try again.") from error
    finally:
        if not in_place:
            draft.unlink(missing_ok=True)
