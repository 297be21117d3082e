import csv
import gzip
import io

import pytest

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext, read_lexicon
from smt.corpus.corpora import Bitext

FR_EN = ("fr", "en")
PAIRS = [
    ("Où est la gare, monsieur ?", "Where is the station, sir?"),
    ('"Non", dit-il ; et il part.', '"No," he says; and he leaves.'),
    ("Je paie 3,50 €.", "I have to pay €3.50."),
]
TEXT = Bitext([fr for fr, _ in PAIRS], [en for _, en in PAIRS])


def lines(pattern):
    return "".join(pattern.format(n=n, fr=fr, en=en) + "\n" for n, (fr, en) in enumerate(PAIRS))


def spreadsheet(rows, **dialect):
    stream = io.StringIO()
    csv.writer(stream, **dialect).writerows(rows)
    return stream.getvalue()


def tmx(units, encoding="UTF-8"):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n<tmx><body>\n{units}</body></tmx>'


UNITS = lines(
    '<tu><tuv xml:lang="EN-GB"><note>n</note><seg>{en}</seg></tuv><tuv lang="fr"><seg>\n'
    "<bpt>&lt;b></bpt><hi>{fr}</hi><ept>&lt;/b></ept></seg></tuv></tu>"
)
FORMS = {
    "tsv": lines("{fr}\t{en}"),
    "tsv with credit": lines("{fr}\t{en}\tCC-BY by user {n}"),
    "tsv with numbers": lines("{n}\t{fr}\tid-{n}\t{en}\t0.9"),
    "tsv with labels": lines("fra\t{fr}\teng\t{en}"),
    "tsv the other way": lines("{en}\t{fr}"),
    "tsv with a header": "note\tEnglish\ttext_fr\n" + lines("a note {n}\t{en}\t{fr}"),
    "tsv with a title": "My corpus\n\ntarget\tsource\n" + lines("{en}\t{fr}") + "\t\n",
    "tsv from a spreadsheet": spreadsheet(PAIRS, delimiter="\t"),
    "csv": spreadsheet(PAIRS),
    "csv all quoted": spreadsheet([("fr-FR", "Translation"), *PAIRS], quoting=csv.QUOTE_ALL),
    "csv with semicolons": "sep=;\n" + spreadsheet([FR_EN, *PAIRS], delimiter=";"),
    "csv with a break in a cell": spreadsheet(PAIRS).replace("la gare", "la\ngare"),
    "bars": lines("{fr} ||| {en}"),
    "tmx": tmx(UNITS + '<tu><tuv xml:lang="fr"><seg>Seul</seg></tuv></tu>'),
    "tmx in utf-16": tmx(UNITS, "UTF-16").encode("utf-16"),
    "tmx saved again as utf-8": tmx(UNITS, "UTF-16"),
    "tmx in its declared code page": tmx(UNITS, "ISO-8859-15").encode("iso-8859-15"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_corpus_gives_the_same_pairs(file, form):
    assert read_bitext(file(FORMS[form]), FR_EN) == TEXT


def test_a_prefix_stands_for_two_files_gzipped_or_not(file, tmp_path):
    file(lines("{fr}"), "p.fr")
    with pytest.raises(SmtError, match=r"There is no file \S*p\.en\. "):
        read_bitext(tmp_path / "p", FR_EN)
    file(gzip.compress(lines("{en}").encode(), mtime=0), "p.en.gz")
    assert read_bitext(tmp_path / "p", FR_EN) == TEXT
    with pytest.raises(SmtError, match="one side of a text"):
        read_bitext(tmp_path / "p.fr", FR_EN)


def test_a_quotation_that_spans_rows_of_plain_tsv_does_not_join_them(file):
    text = read_bitext(file('Oui.\t"Yes.\nNon.\tNo."\n'), FR_EN)
    assert text.targets == ['"Yes.', 'No."']


@pytest.mark.parametrize(
    "content",
    [
        "le vin rouge ||| red wine ||| 1-1 2-0\n",
        "le vin rouge\nred wine\n1-1 2-0\n\n",
        "# Sentence pair (1) source length 3\nred wine \n"
        "NULL ({ }) le ({ }) vin ({ 2 }) rouge ({ 1 }) \n",
        "# Sentence pair (1)\nle vin rouge\nNULL ({ 1 }) red ({ 3 }) wine ({ 2 })\n",
    ],
)
def test_aligned_forms_bring_their_links(file, content):
    expected = Bitext(["le vin rouge"], ["red wine"], [{(1, 1), (2, 0)}])
    assert read_bitext(file(content), FR_EN) == expected


def test_an_aligned_corpus_is_read_as_nltk_reads_it(file, monkeypatch):
    import nltk

    path = file("le chat\nthe cat\n0-0 1-1\nvin rouge\nred wine\n0-1 1-0\n")
    monkeypatch.setattr(nltk.data, "path", [str(path.parent)])
    peer = nltk.corpus.reader.AlignedCorpusReader(str(path.parent), path.name).aligned_sents()
    text = read_bitext(path, FR_EN)
    assert [line.split() for line in text.sources] == [pair.words for pair in peer]
    assert text.alignments == [frozenset(pair.alignment) for pair in peer]


@pytest.mark.parametrize("languages", [("zh", "en"), ("en", "zh")])
def test_tatoebas_table_is_read_in_either_direction(data, languages):
    text = read_bitext(data / "tatoeba/cmn.txt", languages)
    assert len(text) == 26_388
    assert dict(zip(languages, (text.sources[0], text.targets[0]), strict=True)) == {
        "zh": "嗨。",
        "en": "Hi.",
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no text"),
        ("fr\ten\n", "no text"),
        ("Bonjour.\nMerci.\nSalut, toi.\n", "two columns of text"),
        ("id\tfr\n1\tOui\n2\tNon\n", "two columns of text"),
        ("id,fr,note\n1,Oui,short\n", "line 1: The header names id, fr, note, but not both"),
        ("de\ten\nJa\tYes\n", "but not both fr and en"),
        ("a\tx\nb\ty\nc z\n", "line 3: This row has 1 column, not 2"),
        ("a,x\nb,y\nc, d,z\n", "line 3: This row has 3 columns, not 2"),
        ('a,x\nb,y\n"c,z\n', "line 3: This is not valid CSV"),
        ("a ||| x\nb ||| c ||| y\n", r"line 2: This line has \|\|\| 2 times"),
        ('{"de": "a", "en": "x"}', "JSON has text under de, en, but not both"),
        (tmx(UNITS)[:-9], "line 9: This is not valid XML"),
        (tmx(UNITS.replace('"fr"', '"de"')), "--langs: de, en-gb"),
        ("# Sentence pair (1)\nx\nNULL ({ }) a ({ 2 })\n", "line 3: This line does not link"),
        ("a\nx\n0-0\nb\n", "line 4: The file ends in the middle"),
        ("字" * 4001 + "\tx\n", "the limit is 4,000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_corpus_is_refused_with_the_cause(file, content, message):
    with pytest.raises(SmtError, match=message):
        read_bitext(file(content), FR_EN)


@pytest.mark.parametrize("between", ["\t", " ", " ||| ", ",", ", ", ";"])
def test_a_lexicon_is_a_pair_a_line(file, between):
    entries = read_lexicon(file(f"de{between}of\nen-tête{between}header\n\n"), FR_EN)
    assert entries == Bitext(["de", "en-tête"], ["of", "header"])


def test_a_lexicon_of_words_cannot_hold_a_phrase_without_a_tab(file):
    with pytest.raises(SmtError, match="line 3"):
        read_lexicon(file("vin wine\neau water\npomme de terre potato\n"), FR_EN)


@pytest.mark.parametrize(("row", "side"), [("\t{en}", "fr"), ("{fr}\t", "en")])
def test_an_empty_column_is_named(file, row, side):
    with pytest.raises(SmtError, match=f"The {side} side of every pair is empty"):
        read_bitext(file("fr\ten\n" + lines(row)), FR_EN)
