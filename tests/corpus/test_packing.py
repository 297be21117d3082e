import bz2
import gzip
import io
import lzma
import zipfile
from functools import partial

import pytest

from smt.core import SmtError
from smt.corpus import packing
from smt.corpus.bitexts import read_bitext
from smt.corpus.files import read_lines, writing
from tests.corpus.test_bitexts import FORMS, FR_EN, TEXT, lines

PACKERS = {".gz": partial(gzip.compress, mtime=0), ".xz": lzma.compress, ".bz2": bz2.compress}
SIDES = {"Books.en-fr.en": lines("{en}"), "Books.en-fr.fr": lines("{fr}")}
BESIDE = {"README": "Books", "LICENSE": "free", "Books.en-fr.xml": "<cesAlign/>"}


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


@pytest.mark.parametrize("end", PACKERS)
def test_each_packing_is_written_found_and_read(file, tmp_path, end):
    with writing(tmp_path / f"p.fr{end}") as stream:
        stream.write(lines("{fr}"))
    assert (tmp_path / f"p.fr{end}").read_bytes()[:3] == PACKERS[end](b"")[:3]
    file(PACKERS[end](lines("{en}").encode()), "p.en")
    assert read_bitext(tmp_path / "p", FR_EN) == TEXT
    with pytest.raises(SmtError, match="one side of a text"):
        read_bitext(tmp_path / f"p.fr{end}", FR_EN)


@pytest.mark.parametrize("end", PACKERS)
def test_a_damaged_packing_is_refused(file, end):
    packed = PACKERS[end](lines("{fr}").encode())
    for damaged in packed[:-9], packed[:30] + bytes(9) + packed[39:]:
        with pytest.raises(SmtError, match="cut short or damaged"):
            read_lines(file(damaged))


@pytest.mark.parametrize("pack", [*PACKERS.values(), lambda data: zipped({"t.tsv": data})])
def test_what_unpacks_beyond_a_limit_is_refused(file, monkeypatch, pack):
    with pytest.raises(SmtError, match="line 1: This line is longer than the limit"):
        read_bitext(file(pack(b"a" * 1_100_000)), FR_EN)
    monkeypatch.setattr(packing, "UNCHECKED_BYTES", 1000)
    with pytest.raises(SmtError, match="limit of 500 times its size"):
        read_bitext(file(pack(b"\n" * 400_000)), FR_EN)


@pytest.mark.parametrize(
    "files",
    [
        SIDES | BESIDE,
        {"c/t.fr_CA": lines("{fr}"), "c/t.eng": lines("{en}"), "__MACOSX/c/._t.eng": "\0"},
        {"fra.txt": FORMS["tsv with credit"], "_about.txt": "Terms"},
        {"memory.tmx": FORMS["tmx in utf-16"]},
    ],
)
def test_a_zip_archive_gives_its_corpus(file, files):
    assert read_bitext(file(zipped(files)), FR_EN) == TEXT


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"t.de": "Ja", "t.en": "Yes"}), "holds t.de, t.en, but no two files end in .fr"),
        (zipped(SIDES | {"dev.fr": "Oui", "dev.en": "Yes"}), "holds 2 corpora"),
        (zipped({"t.fr": "a\nb\n", "t.en": "x\n"}), r"txt/t\.fr has 2 lines but"),
        (zipped(SIDES)[:-30], "zip file is cut short"),
    ],
    ids=["languages", "several", "lengths", "short"],
)
def test_an_archive_without_one_corpus_is_refused(file, content, message):
    with pytest.raises(SmtError, match=message):
        read_bitext(file(content), FR_EN)


def test_a_zip_archive_in_gzip_is_not_called_damaged(file):
    with pytest.raises(SmtError, match="a zip archive, packed again"):
        read_bitext(file(gzip.compress(zipped({"a.fr": "vin", "a.en": "wine"}))), ("fr", "en"))
