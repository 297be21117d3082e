"""From bytes to text: tell the encoding from the bytes, or say why that cannot be done.

A byte-order mark decides. So does valid UTF-8, which no other encoding produces by chance. What
is left is Windows-1252 if it reads like a Western language; any other code page must be named.
Only a pipe on Windows may also be in the console's code page, as from cmd.exe's `echo`.
"""

import codecs
import logging
import os
import re
import stat
import sys
from itertools import pairwise

from smt.core import InputError, SmtError

FilePath = str | os.PathLike[str]

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_WESTERN = re.compile(
    "\ufffd"  # a byte that Windows-1252 does not use
    "|[\xc0-\xff]{5}"  # a whole word in another script
    "|[^\x00-\x7f\xa0«»“”‘’…–—•€·]{6}"
    "|[a-z][‚ƒ†‡ˆ‰˜¢£¤¥¦¨¬¯±³¶¸¹¼½¾ŠŽ][a-z]"  # a sign where a letter must be
    "|(?<![A-Za-z])[‚ƒˆŽ][a-z]*[‚ƒˆŽ]"
)
_NAME_IT = "Save it as UTF-8, or name its encoding, as in --encoding cp1251."

logger = logging.getLogger(__name__)


def shown(path: FilePath) -> str:
    """Return how messages name the file."""
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


class Decoder:
    """Decodes one file block by block, so that a stream need not be read to its end first."""

    def __init__(self, path: FilePath, head: bytes, encoding: str | None) -> None:
        self.path = path
        declared = _marked(head) or _named(encoding or _declared(head), head) or _wide(head)
        self.guessing = declared is None
        self.encoding = declared or "utf-8"
        self.decoder = codecs.getincrementaldecoder(self.encoding)()
        self.only_ascii = True
        self.line = 1

    def decode(self, block: bytes) -> str:
        """Return the text of the next block. An empty block ends the file."""
        if self.guessing and self.encoding == "cp1252":
            text = self._western(block)
        else:
            try:
                text = self.decoder.decode(block, final=not block)
            except UnicodeDecodeError as error:
                text = self._fall_back(error)
            except UnicodeError as error:
                raise self._error("", f"This is not valid {self.encoding}.", _NAME_IT) from error
        if "\0" in text:
            before = text[: text.index("\0")]
            raise self._error(before, "This is binary data, not text.", "Give a plain text file.")
        self.only_ascii = self.only_ascii and text.isascii()
        self.line += text.count("\n")
        return text

    def _fall_back(self, error: UnicodeDecodeError) -> str:
        data = bytes(error.object)
        if self.guessing and self.only_ascii and not _mostly_utf8(data):
            if os.fspath(self.path) == "-" and (page := _likelier_than_western(data)):
                note = "Reading standard input as %s, the console's (--encoding names another)."
                logger.info(note, page)
                self.guessing, self.encoding = False, page
                self.decoder = codecs.getincrementaldecoder(page)()
                return self.decoder.decode(data)
            text = self._western(data)
            self.encoding = "cp1252"
            if "\0" not in text:
                note = "%s is not UTF-8; reading it as Windows-1252 (--encoding names another)."
                logger.info(note, shown(self.path))
            return text
        raise self._error(
            data[: error.start].decode(self.encoding, "replace"),
            f"The byte 0x{data[error.start]:02X} is not valid {self.encoding.upper()}: the file "
            "is damaged, cut short or in more than one encoding.",
            "Mend that line, or name the right encoding with --encoding.",
        )

    def _western(self, data: bytes) -> str:
        text = data.decode("cp1252", "replace")
        if "\0" in text:
            return text
        if odd := _NOT_WESTERN.search(text):
            sample = text[max(0, odd.start() - 10) : odd.end() + 10]
            cause = f"This is not UTF-8, and as Windows-1252 it would read {sample!r}."
            raise self._error(text[: odd.start()], cause, _NAME_IT)
        if utf8 := re.search("Ã[\xa0-\xbf]|â€", text):
            cause = "This line is UTF-8, but others in the file are not."
            raise self._error(text[: utf8.start()], cause, "Save the whole file as UTF-8.")
        return text

    def _error(self, before: str, cause: str, remedy: str) -> InputError:
        return InputError(self.path, self.line + before.count("\n"), cause, remedy)


def piped_code_page() -> str | None:
    """Return the code page in which Windows's console commands write to our standard input."""
    if sys.platform == "win32" and not stat.S_ISREG(os.fstat(0).st_mode):
        from ctypes import windll

        return f"cp{windll.kernel32.GetConsoleOutputCP() or windll.kernel32.GetOEMCP()}"
    return None


def _likelier_than_western(data: bytes) -> str | None:
    """Return the pipe's code page, unless Windows-1252 makes more sense: `type` passes files on."""

    def oddities(encoding: str) -> int:
        text = data.decode(encoding, "replace")
        signs = sum(not c.isascii() and not c.isalpha() for c in text)
        return signs + sum(a.islower() and b.isupper() for a, b in pairwise(text))

    page = piped_code_page()
    try:
        codecs.getincrementaldecoder(page or "ascii")().decode(data)
    except (LookupError, UnicodeError):
        return None
    return page if page and oddities(page) <= oddities("cp1252") else None


def _marked(head: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)


def _declared(head: bytes) -> str | None:
    """Return the code page that an XML file names. Editors leave a stale `UTF-16` standing."""
    named = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head)
    return named[1].decode() if named and not named[1].upper().startswith(b"UTF") else None


def _named(encoding: str | None, head: bytes) -> str | None:
    """One --encoding covers all of a command's files, so it yields where one is plainly UTF-8."""
    if encoding is None:
        return None
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        message = f"There is no encoding {encoding!r}. Some names: utf-8, cp1251, gbk, shift_jis."
        raise SmtError(message) from None
    if not head.isascii() and "\ufffd" not in head.decode("utf-8", "replace").rstrip("\ufffd"):
        return "utf-8" if _mostly_utf8(head) else encoding
    return encoding


def _wide(head: bytes) -> str | None:
    """Know UTF-16 and UTF-32 without a mark by the zero bytes in their spaces and line ends."""
    head = head[:4096]
    if 4 * head.count(b"\0") <= head.count(b" ") + head.count(b"\n"):
        return None

    def separators(name: str) -> int:
        text = head.decode(name, "replace")
        broken = "\0" in text or "\ufffd" in text[:-1]
        return 0 if broken else sum(map(text.count, " \r\n"))

    best = max(("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"), key=separators)
    return best if separators(best) else None


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - invalid >= invalid
