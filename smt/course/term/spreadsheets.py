"""CSV as platforms and spreadsheets write it, in any locale, and written back in the same form."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from smt.core import InputError
from smt.corpus.charsets import Decoder
from smt.corpus.files import writing

Row = tuple[int, list[str]]  # the number of its first line, and its cells
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)")


class Table(NamedTuple):
    """`rows` leave out blank ones, and are equally long. The rest is the file's form."""

    path: Path
    rows: list[Row]
    delimiter: str
    encoding: str
    start: str  # a byte-order mark, or nothing
    newline: str

    def encoded(self, rows: Iterable[Sequence[object]], start: bool = True) -> bytes:
        stream = io.StringIO()
        csv.writer(stream, delimiter=self.delimiter, lineterminator=self.newline).writerows(rows)
        return (self.start * start + stream.getvalue()).encode(self.encoding, "replace")


def read_table(path: Path, encoding: str | None = None) -> Table:
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(path, None, "This is a workbook, not CSV.", "Save it as CSV UTF-8.")
    decoder = Decoder(path, data, encoding)
    whole = decoder.decode(data) + decoder.decode(b"")
    text = re.sub(r'\A"?sep=.[",;]*(?=[\r\n])', "", whole.removeprefix("\ufeff"))
    delimiter, rows = split(text, path)
    # Where the list separator is another, Excel takes each whole line for one cell.
    if rows and len(rows[0][1]) == 1 and "," in rows[0][1][0] and text.lstrip().startswith('"'):
        delimiter, rows = split("\n".join(cells[0] for _, cells in rows), path)
    width = max((len(cells) for _, cells in rows), default=0)
    rows = [(line, cells + [""] * (width - len(cells))) for line, cells in rows]
    ending = re.search(r"\r\n?|\n", text)
    start, name = "\ufeff" * whole.startswith("\ufeff"), codecs.lookup(decoder.encoding).name
    return Table(path, rows, delimiter, name, start, ending[0] if ending else "\n")


def split(text: str, path: Path) -> tuple[str, list[Row]]:
    """Divide by the mark that the first lines have most of, outside quotes."""
    lines = re.sub(r'"[^"]*"', "", text).splitlines()
    first = next((line for line in lines if re.search("[,;\t]", line)), "")
    delimiter = max("\t;,", key=lambda mark: (first.count(mark), mark == ","))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows += [(line, cells)] if "".join(cells).strip() else []
            line = reader.line_num + 1
    except csv.Error as error:
        remedy = 'Put the whole cell in quotes, and double those inside it: "say ""yes""".'
        raise InputError(path, line, f"This is not valid CSV: {error}.", remedy) from None
    return delimiter, rows


def tidy(cell: str) -> str:
    """Return a cell without stray spaces, or the apostrophe that kept it from being a formula."""
    return re.sub(r"^'(?=\s*[-=+@])", "", unicodedata.normalize("NFC", cell).strip())


def heading(cell: str) -> str:
    """Return a column's name in the form in which names are compared."""
    return " ".join(tidy(cell).replace("_", " ").split()).casefold()


def number_in(cell: str) -> float | None:
    """Read a number with a decimal point or comma.

    >>> number_in("7,5"), number_in("7.5"), number_in("07. Mai")
    (7.5, 7.5, None)
    """
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else None


def as_cell(value: str | float | None) -> str:
    """Spell a value, and keep a spreadsheet from running a text as a formula.

    >>> as_cell("=1+1"), as_cell(-2.0), as_cell(None)
    ("'=1+1", '-2', '')
    """
    if not isinstance(value, str):
        return "" if value is None else f"{value:g}"
    return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value


def write_table(path: Path, rows: Iterable[Sequence[str | float | None]]) -> None:
    with writing(path) as stream:
        stream.write("\ufeff")  # or Excel misreads accents
        csv.writer(stream, lineterminator="\n").writerows(map(as_cell, row) for row in rows)
