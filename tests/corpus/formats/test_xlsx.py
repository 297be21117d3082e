import io
import zipfile

import pytest
from openpyxl import Workbook

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext
from tests.corpus.test_bitexts import FR_EN, PAIRS, TEXT
from tests.corpus.test_packing import zipped


def workbook(**sheets):
    book, stream = Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def test_the_sheet_with_the_languages_is_read_and_named(file, notes):
    rows = [(None, n, en, fr.replace(" est ", "_x000D_\nest ")) for n, (fr, en) in enumerate(PAIRS)]
    table = [["My corpus"], [], [None, "No.", "English", "French"], *rows]
    assert read_bitext(file(workbook(about=[["Made in", "May"]], pairs=table)), FR_EN) == TEXT
    assert "reading the sheet pairs, and not about" in notes.text


def test_a_sheet_needs_no_header_and_may_hold_numbers(file):
    text = read_bitext(file(workbook(one=[*PAIRS, (1984, 1984)])), FR_EN)
    assert text.targets == [*TEXT.targets, "1984"]


def test_a_cell_that_excel_took_for_a_formula_is_refused(file):
    with pytest.raises(SmtError, match=r"cell B2 holds the error #NAME\?"):
        read_bitext(file(workbook(one=[PAIRS[0], ("Oui", "#NAME?")])), FR_EN)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet', "none is expanded"),
        (b'<row r="1"', b'<row r="one"', "workbook is damaged"),
        (b'<row r="1"', b'<row r="999999999"', "more rows than Excel"),
    ],
)
def test_a_spoilt_workbook_is_refused(file, old, new, message):
    with zipfile.ZipFile(io.BytesIO(workbook(one=PAIRS))) as archive:
        parts = {name: archive.read(name).replace(old, new) for name in archive.namelist()}
    with pytest.raises(SmtError, match=message):
        read_bitext(file(zipped(parts)), FR_EN)
