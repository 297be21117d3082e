"""Test sets in SGML and XML, and text that looks like something else."""

import pytest

from smt.core import SmtError
from smt.corpus import read_parallel, read_references
from smt.corpus.bitexts import read_bitext
from smt.corpus.parallel import read_scored
from smt.corpus.segments import sentence_batches
from tests.corpus.formats.test_xml import WMT
from tests.corpus.test_bitexts import FR_EN, TEXT, lines

REFERENCES = """<refset setid=t trglang="en">
<DOC sysid="A" docid="d1"><hl><seg id=1> AT&T &amp; 1 < 2 </seg></hl>
<!-- <seg id=9>gone</seg> -->
<p><seg
 id="2">two
lines</seg></p></DOC>
<doc docid='d2' sysid='A'><seg id="1">last --> one</seg></doc>
<doc sysid="B" docid="d2"><seg id="1">final one</seg></doc>
</refset>
"""
OUTPUT = """<?xml version="1.0"?>
<mteval><tstset sysid="s"><doc docid="d2"><seg id="1">c</seg></doc>
<doc docid="d1"><seg id="1">a</seg><seg id="2"/></doc></tstset></mteval>
"""


def scored(output, *references):
    return [[column.lines for column in side] for side in read_scored([output], references)]


def test_segments_are_paired_by_their_ids_and_each_sysid_is_a_reference(file):
    assert scored(file(OUTPUT, "out"), file(REFERENCES)) == [
        [["a", "", "c"]],
        [["AT&T & 1 < 2", "two lines", "last --> one"], ["", "", "final one"]],
    ]
    assert list(map(len, read_references([file(REFERENCES)]))) == [1, 1, 2]


@pytest.mark.parametrize("suite", ["", "Seul\n"])
def test_a_document_without_a_reference_is_not_scored(file, suite):
    assert scored(file("a\nb\nc\n" + suite, "out"), file(WMT)) == [
        [["a", "b", "c"]],
        [TEXT.sources],
    ]


def test_the_source_of_a_test_set_is_what_gets_translated(file):
    assert list(sentence_batches(file(WMT))) == [[*TEXT.targets, "Alone"]]


def test_a_prefix_stands_for_wmts_two_files(file, tmp_path):
    for role, code in ("src", "fr"), ("ref", "en"):
        segments = lines(f'<seg id="{{n}}">{{{code}}}</seg>')
        file(f"<{role}set><doc docid=d>{segments}</doc></{role}set>", f"news-{role}.{code}.sgm")
    assert read_bitext(tmp_path / "news", FR_EN) == TEXT
    assert read_bitext(tmp_path / "news", FR_EN[::-1]) == TEXT.swapped()
    with pytest.raises(SmtError, match=r"begin with: \S*news$"):
        read_bitext(tmp_path / "news-src.fr.sgm", FR_EN)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('<seg id="2"/>', "", "lacks segment 2 of the document 'd1'"),
        ('id="2"', 'id="1"', "line 3: Segment 1 of the document 'd1' is given twice"),
        ("c</seg>", "c", "line 2: </doc> is out of place"),
        ("</tstset></mteval>", "", "ends before </tstset>"),
        ('docid="d2"', 'docid="d2" sysid="other"', "2 systems' outputs: other, s"),
    ],
)
def test_a_faulty_test_set_is_refused(file, old, new, message):
    with pytest.raises(SmtError, match=message):
        scored(file(OUTPUT.replace(old, new), "out"), file(REFERENCES))


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("<p>Red wine.</p>", "markup"),
        ("red wine\ta red wine", "references on a line"),
        ("red wine ||| a red wine", "references on a line"),
        ("<s> red wine </s>", "sentence marks"),
        ("0 ||| red wine ||| lm= -1 ||| -1", "n-best list"),
        ("red |1-1| wine |0-0|", "phrase marks"),
        ("red|ADJ wine|NOUN", "factors"),
        ('{"text": "red wine"}', "JSON"),
        ("ฉันชอบดื่มชาร้อนทุกเช้า", "no spaces between its words"),
    ],
)
def test_text_that_looks_like_something_else_gets_one_warning(file, notes, line, kind):
    read_parallel(file("Si a < b | c, <unk> gagne.\n", "plain"), file(line, "odd"))
    [record] = notes.records
    assert "odd" in record.message and kind in record.message


def test_a_test_set_that_declares_an_entity_is_refused(file):
    with pytest.raises(SmtError, match="line 1: This XML has an entity of its own, &wine;"):
        scored(file(OUTPUT, "out"), file('<!DOCTYPE refset [<!ENTITY wine "x">]>' + REFERENCES))
