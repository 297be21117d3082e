import errno
import gzip
import subprocess
import sys
import unicodedata

import pytest

from smt.core import InputError, SmtError
from smt.corpus import files
from smt.corpus.files import read_lines, read_sentences, writing
from smt.corpus.limits import MAX_LINE_CHARACTERS, MAX_SENTENCE_WORDS

LINES = ["Où est l’hôtel ?", "", "«\xa0Un café\xa0» à 3 €, ma sœur…"]
CLEAN = "\n".join(LINES) + "\n"
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
SAVED = {
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "crlf twice converted": CLEAN.replace("\n", "\r\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "no final newline": CLEAN[:-1].encode(),
    "decomposed": unicodedata.normalize("NFD", CLEAN).encode(),
    "joined files with marks": b"".join(f"{line}\n".encode("utf-8-sig") for line in LINES),
    "colours": CLEAN.replace("est", "\x1b[01;31m\x1b[Kest\x1b[m").encode(),
    "cp1252": CLEAN.encode("cp1252"),
    "gzip": gzip.compress(CLEAN.encode("utf-16"), mtime=0),
    **{f"marked {name}": f"\ufeff{CLEAN}".encode(name) for name in ["utf-8", *WIDE]},
    **{name: CLEAN.encode(name) for name in WIDE},
}


@pytest.mark.parametrize("form", SAVED)
def test_however_a_file_was_saved_it_reads_as_the_clean_one(file, form):
    assert read_lines(file(SAVED[form])) == LINES


@pytest.mark.parametrize("form", [form for form in SAVED if form != "cp1252"])
def test_a_block_may_end_anywhere(file, form, monkeypatch):
    monkeypatch.setattr(files, "_BLOCK_BYTES", 17)
    assert read_lines(file(SAVED[form])) == LINES


@pytest.mark.parametrize("character", "\u2028\u2029\x85\x0c\x0b\x1c\r")
def test_only_a_line_feed_ends_a_line(file, character):
    assert read_sentences(file(f"a{character}b\nc\n")) == [("a", "b"), ("c",)]


def test_a_guessed_code_page_is_noted_even_if_it_shows_late(file, notes):
    assert read_lines(file(b"plain\n" * 100_000 + b"caf\xe9\n"))[-1] == "café"
    assert notes.text.count("Windows-1252") == 1


@pytest.mark.parametrize(
    ("line", "encoding"),
    [
        ("Где находится вокзал?", "cp1251"),
        ("Где находится вокзал?", "koi8-r"),
        ("火车站在哪里？", "gbk"),
        ("火車站在哪裡？", "big5"),
        ("駅はどこですか。", "shift_jis"),
        ("駅はどこですか。", "euc-jp"),
        ("Πού είναι ο σταθμός;", "cp1253"),
        ("Mała stacja", "cp1250"),
        ("Ma sœur", "iso-8859-15"),
        ("Un café très léger", "mac-roman"),
        ("Un café très léger", "cp850"),
    ],
)
def test_another_code_page_is_refused_until_it_is_named(file, line, encoding):
    path = file(f"ok\n{line}\n".encode(encoding))
    with pytest.raises(InputError, match=r"line 2: .*--encoding"):
        read_lines(path)
    assert read_lines(path, encoding) == ["ok", line]


def test_a_named_code_page_does_not_garble_the_side_that_is_utf8(file):
    assert read_lines(file(CLEAN), "cp1251") == LINES


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_an_unknown_encoding_is_an_error(file, name):
    with pytest.raises(SmtError, match="no encoding"):
        read_lines(file("a"), name)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("été\n".encode() + b"caf\xe9\n", "line 2: The byte 0xE9 is not valid UTF-8"),
        (b"\xe9t\xe9 \xe0 \xe9\n" + "café\n".encode(), "line 2: This line is UTF-8"),
        ("été\nété".encode()[:-1], "line 2: .* cut short"),
        (CLEAN.encode("utf-16")[:-1], "cut short"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-6], "gzip file is cut short"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-8] + bytes(8), "damaged"),
        (b"a b c d e\nf g h\0\n", "line 2: This is binary"),
        (b"PK\x03\x04\x14\0", "zip archive"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(file, content, message):
    with pytest.raises(InputError, match=message):
        read_lines(file(content))


@pytest.mark.parametrize("name", ["missing", "."])
def test_a_path_that_is_no_file_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="Check the path"):
        read_lines(tmp_path / name)


@pytest.mark.parametrize("end", ["", "\n"])
def test_lines_and_sentences_have_limits(file, end):
    assert len(read_sentences(file("a " * MAX_SENTENCE_WORDS))[0]) == MAX_SENTENCE_WORDS
    with pytest.raises(InputError, match=r"line 2: .* the limit is 4,000"):
        read_sentences(file("a\n" + "a " * (MAX_SENTENCE_WORDS + 1) + end))
    with pytest.raises(InputError, match=r"line 2: .* limit of 1,000,000"):
        read_lines(file("a\n" + "a" * (MAX_LINE_CHARACTERS + 1) + end))


def test_a_large_file_with_cr_line_ends_is_not_one_long_line(file):
    assert read_lines(file(("a" * 99 + "\r") * 12_000)) == ["a" * 99] * 12_000


def test_standard_input_is_answered_line_by_line():
    command = [sys.executable, "-m", "smt", "corpus", "tokenize", "--lang", "fr"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for line, answer in [("A\n", "a\n"), ("\n", "\n"), ("L’été.\r\n", "l' été .\n")]:
            process.stdin.write(line.encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == answer


@pytest.mark.parametrize("name", ["new/out.txt", "out.gz"])
def test_what_is_written_reads_back(tmp_path, name):
    with writing(tmp_path / name) as stream:
        stream.write(CLEAN)
    stored = (tmp_path / name).read_bytes()
    assert (gzip.decompress(stored) if name.endswith(".gz") else stored) == CLEAN.encode()


@pytest.mark.parametrize(
    ("fault", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "Disk full"), InputError)],
)
def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(file, fault, seen):
    path = file("old\n")
    with pytest.raises(seen), writing(path) as stream:
        stream.write("new\n")
        raise fault
    assert path.read_bytes() == b"old\n"
    assert list(path.parent.iterdir()) == [path]


def test_a_file_that_stands_where_a_folder_is_needed_is_named(file):
    with pytest.raises(InputError, match="is a file, not a folder"), writing(file("") / "out"):
        pass
