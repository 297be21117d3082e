"""A corpus as a table: TSV or CSV, with or without a header, perhaps with other columns."""

import csv
import re
from collections import Counter

from smt.core import InputError
from smt.corpus.cells import one_line
from smt.corpus.charsets import FilePath
from smt.corpus.columns import Row, pairs_in_rows
from smt.corpus.corpora import Bitext
from smt.corpus.limits import MAX_LINE_CHARACTERS
from smt.text.languages import Languages

_CELL = r'(?:"(?:[^"\t]|"")*+"|[^"\t\n]*+)'
_QUOTED_TSV = re.compile(rf"{_CELL}(?:[\t\n]{_CELL})*+")


def parse_table(lines: list[str], path: FilePath, languages: Languages) -> Bitext:
    """Return the two columns that hold the pairs."""
    return pairs_in_rows(parse_rows(lines, path), path, languages)


def parse_rows(lines: list[str], path: FilePath) -> list[Row]:
    """Return the rows that are not blank, whether tabs, semicolons or commas divide them."""
    if lines and re.fullmatch("sep=.", lines[0]):  # a spreadsheet's hint
        lines = ["", *lines[1:]]
    sample = [line for line in lines[:1000] if line.strip()]
    delimiter = max("\t;,", key=lambda mark: _regularity(sample, mark))
    # In a plain TSV file a quotation mark is a character like any other.
    if delimiter == "\t" and not _QUOTED_TSV.fullmatch("\n".join(lines)):
        rows = [(number, line.split("\t")) for number, line in enumerate(lines, 1)]
    else:
        rows = _quoted_rows(lines, delimiter, path)
    tidy = ((number, [one_line(cell, path, number) for cell in cells]) for number, cells in rows)
    return [(number, cells) for number, cells in tidy if any(cells)]


def _regularity(sample: list[str], delimiter: str) -> float:
    """Count the lines with the usual number of delimiters. Prose has commas, but no tabs."""
    if delimiter == "\t":
        return 2.0 * sum("\t" in line for line in sample)
    unquoted = re.sub(r'"[^"]*"', "", "\n".join(sample)).split("\n")
    counts = Counter(line.count(delimiter) for line in unquoted if delimiter in line)
    most = max(counts.values(), default=0)
    return most if 2 * most >= len(unquoted) else 0


def _quoted_rows(lines: list[str], delimiter: str, path: FilePath) -> list[Row]:
    csv.field_size_limit(MAX_LINE_CHARACTERS)
    ended = (line.replace("\r", " ") + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True)
    rows, number = [], 1
    try:
        for cells in reader:
            rows.append((number, cells))
            number = reader.line_num + 1
    except csv.Error as error:
        remedy = 'Put the whole cell in quotes, and double those inside it: "say ""yes""".'
        raise InputError(path, number, f"This is not valid CSV: {error}.", remedy) from None
    return rows
