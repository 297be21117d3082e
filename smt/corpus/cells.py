"""The text of a cell, a segment or a JSON string, as one line."""

import re
import unicodedata

from smt.core import InputError
from smt.corpus.charsets import FilePath
from smt.corpus.limits import MAX_LINE_CHARACTERS

COLOURS = re.compile("\x1b\\[[0-9;]*[mK]")  # as `grep --color=always` leaves them
_BREAKS = re.compile("[\x00-\x20\x7f\x85\u2028\u2029]+")


def one_line(text: str, path: FilePath, number: int | None = None) -> str:
    r"""Make a space of each break or control character. A no-break space stays what it is.

    >>> one_line(" un\x1echien\r\n noir\xa0! ", "-")
    'un chien noir\xa0!'
    """
    if len(text) > MAX_LINE_CHARACTERS:
        raise too_long(path, number)
    return unicodedata.normalize("NFC", _BREAKS.sub(" ", COLOURS.sub("", text))).strip()


def too_long(path: FilePath, number: int | None) -> InputError:
    cause = f"An entry is longer than the limit of {MAX_LINE_CHARACTERS:,} characters."
    return InputError(path, number, cause, "Put one sentence in each.")
