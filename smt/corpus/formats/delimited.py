"""A corpus as a table: TSV or CSV, with or without a header, perhaps with other columns."""

import csv
import logging
import re
from collections import Counter
from collections.abc import Sequence

from smt.core import InputError
from smt.corpus.charsets import FilePath, shown
from smt.corpus.checks import looks_swapped
from smt.corpus.corpora import Bitext
from smt.corpus.limits import MAX_LINE_CHARACTERS
from smt.text.languages import CODES, Languages, base_code

Row = tuple[int, list[str]]  # the number of its first line, and its cells

_CELL = r'(?:"(?:[^"\t]|"")*+"|[^"\t\n]*+)'
_QUOTED_TSV = re.compile(rf"{_CELL}(?:[\t\n]{_CELL})*+")
_ROLES = (("source", "src", "original"), ("target", "tgt", "trg", "translation"))
_FILLERS = r"(?<![^\W_])(texte?|sentences?|phrases?)(?![^\W_])"
_LABEL = re.compile(r"[^\W_]+([-_]([a-z]{2}|hans|hant|latn))*")  # french, fr-ca; not en-tête
_IDENTIFIER = re.compile(r"(?=\D*\d)[\w#.,/:-]+", re.ASCII)

logger = logging.getLogger(__name__)


def parse_table(lines: list[str], path: FilePath, languages: Languages) -> Bitext:
    """Return the two columns that the header names, or else the first two that hold text."""
    rows = parse_rows(lines, path)
    for position, (number, cells) in enumerate(rows[:10]):  # a title may stand above the header
        below = rows[position + 1][1] if position + 1 < len(rows) else []
        if len(cells) > 2 and any(
            a == b and a in CODES for a, b in zip(cells, below, strict=False)
        ):
            break  # a code that labels every row is no header
        if columns := _named_columns(cells, languages, path, number):
            if position:
                logger.info(
                    "%s: skipped what stands above the header, line %d.", shown(path), number
                )
            return _columns(rows[position + 1 :], columns, len(cells), path)
    width = Counter(len(cells) for _, cells in rows).most_common(1)[0][0] if rows else 2
    texts = [column for column in range(width) if _holds_text(rows, column, width)]
    if rows and len(texts) < 2:
        remedy = "Separate source and target by a tab, or give two files P.fr and P.en as P."
        raise InputError(path, None, "This file does not have two columns of text.", remedy)
    first, second = texts[:2] if rows else (0, 1)
    text = _columns(rows, (first, second), width, path)
    if swapped := looks_swapped(text, languages):
        first, second, text = second, first, text.swapped()
    if swapped or len(texts) > 2:
        note = "%s: taking column %d as %s and column %d as %s. A header line can name others."
        logger.info(note, shown(path), first + 1, languages[0], second + 1, languages[1])
    return text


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
    tidy = ((number, [" ".join(cell.split()) for cell in cells]) for number, cells in rows)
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


def _named_columns(
    cells: list[str], languages: Languages, path: FilePath, number: int
) -> tuple[int, int] | None:
    names = [re.sub(_FILLERS, "", cell.lower()).strip(" _-#") for cell in cells]
    names = [re.sub(r" ?\(.*\)$", "", name) for name in names]
    codes = [base_code(name) if _LABEL.fullmatch(name) else "" for name in names]

    def column_of(language: str, roles: tuple[str, ...]) -> int | None:
        choices = [(names, language.lower()), (codes, base_code(language))]
        choices += [(names, role) for role in roles]
        return next((labels.index(label) for labels, label in choices if label in labels), None)

    source, target = map(column_of, languages, _ROLES)
    if source is not None and target is not None and source != target:
        return source, target
    known = {code for code in codes if code in CODES}
    if number == 1 and (len(known) > 1 or (len(cells) > 2 and (source, target) != (None, None))):
        cause = f"The header names {', '.join(cells)[:80]}, but not both {' and '.join(languages)}."
        raise InputError(path, number, cause, "Head two columns with the codes of --langs.")
    return None


def _holds_text(rows: Sequence[Row], column: int, width: int) -> bool:
    """Tell sentences from numbers and, where there is a choice, from identifiers and labels."""
    cells = [cells[column] for _, cells in rows[:1000] if column < len(cells) and cells[column]]
    if width == 2:
        return any(character.isalpha() for cell in cells[1:] or cells for character in cell)
    texts = [cell for cell in cells if not _IDENTIFIER.fullmatch(cell) and cell not in CODES]
    return 2 * len(texts) > len(cells) and 10 * len(set(texts)) > min(len(cells), 50)


def _columns(rows: Sequence[Row], columns: tuple[int, int], width: int, path: FilePath) -> Bitext:
    for number, cells in rows:
        if len(cells) <= max(columns) or any(cells[width:]):
            cause = f"This row has {len(cells)} column{'s' * (len(cells) > 1)}, not {width}."
            remedy = "Give every row all its columns, and quote a cell that holds the separator."
            raise InputError(path, number, cause, remedy)
    sources, targets = ([cells[column] for _, cells in rows] for column in columns)
    return Bitext(sources, targets)
