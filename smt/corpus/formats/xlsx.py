"""A corpus as an Excel workbook: one of its sheets is read like any other table."""

import logging
import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from smt.core import InputError
from smt.corpus.cells import one_line
from smt.corpus.columns import Row, find_header, pairs_in_rows
from smt.corpus.corpora import Bitext
from smt.corpus.files import iter_text
from smt.corpus.formats.xml_units import iter_units
from smt.corpus.packing import Member, iter_blocks
from smt.text.languages import Languages

_MOST_ROWS = 1 << 20


def is_workbook(files: Sequence[Member]) -> bool:
    return any(member.name == "xl/workbook.xml" for member in files)


def read_xlsx(path: Path, files: Sequence[Member], languages: Languages) -> Bitext:
    """Return the first sheet whose header names the languages, or else the first with a table."""
    for member in files:  # our limits hold before the library sees a byte
        if member.name.endswith((".xml", ".rels")):
            deque(iter_units(iter_text(member), member, ["row", "si"]), maxlen=0)
        else:
            deque(iter_blocks(member, 1 << 16), maxlen=0)
    sheets = {name: rows for name, rows in _sheets(path).items() if rows}
    headed = [name for name, rows in sheets.items() if find_header(rows, languages)]
    wide = [name for name, rows in sheets.items() if len(rows[0][1]) > 1]
    name = next(iter([*headed, *wide, *sheets]), "")
    if len(sheets) > 1:
        others = ", ".join(other for other in sheets if other != name)
        logging.getLogger(__name__).info(f"{path}: reading the sheet {name}, and not {others}.")
    return pairs_in_rows(sheets.get(name, []), path, languages)


def _sheets(path: Path) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    with path.open("rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which we do not read
        try:
            book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
            found = {sheet.title: list(_rows(sheet, path)) for sheet in book.worksheets}
        except InputError:
            raise
        except Exception as error:  # the library has no error class of its own for damage
            cause = "This workbook is damaged."
            raise InputError(path, None, cause, "Save it again, or save it as CSV.") from error
    return {name: _in_used_columns(rows) for name, rows in found.items()}


def _rows(sheet: Any, path: Path) -> Iterator[tuple[int, dict[int, str]]]:
    from openpyxl.utils.escape import unescape

    sheet.reset_dimensions()  # some programs state too small a size
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _MOST_ROWS:  # the library makes up the empty rows before a row's number
            raise InputError(path, None, "This has more rows than Excel allows.", "Save it as CSV.")
        cells = {}
        for column, cell in enumerate(row):
            if cell.data_type == "e":
                cause = f"The cell {cell.coordinate} holds the error {cell.value}."
                raise InputError(path, number, cause, "Mend it. Type ' before a leading - or =.")
            if cell.value is not None:
                cells[column] = one_line(unescape(str(cell.value)), path, number)
        if any(cells.values()):
            yield number, cells


def _in_used_columns(rows: list[tuple[int, dict[int, str]]]) -> list[Row]:
    used = sorted({column for _, cells in rows for column, text in cells.items() if text})
    return [(number, [cells.get(column, "") for column in used]) for number, cells in rows]
