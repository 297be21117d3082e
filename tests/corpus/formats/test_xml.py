"""TMX, XLIFF, WMT's XML, and the reader under them."""

import pytest

from smt.core import SmtError
from smt.corpus import files
from smt.corpus.bitexts import read_bitext
from smt.corpus.corpora import Bitext
from tests.corpus.test_bitexts import FR_EN, TEXT, lines, tmx

XLIFF_1 = (
    '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">'
    '<file source-language="en-US" target-language="fr-FR"><body><group>\n'
    + lines(
        '<trans-unit id="{n}"><source>{en}</source><target><g id="1">{fr}</g></target>'
        "<alt-trans><source>no</source><target>non</target></alt-trans><note>n</note></trans-unit>"
    )
    + '<trans-unit><source>Open</source><target state="new">Open</target></trans-unit>'
    "<trans-unit><source>Close</source></trans-unit></group></body></file></xliff>"
)
XLIFF_2 = (
    '<?xml version="1.0"?>\n<x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:2.0" srcLang="fr" '
    'trgLang="en"><x:file><x:unit>\n'
    + lines(
        "<x:segment><x:source><x:pc>{fr}</x:pc></x:source><x:target>{en}</x:target></x:segment>"
    )
    + "<x:ignorable><x:source>-</x:source></x:ignorable></x:unit></x:file></x:xliff>"
)
SEGMENTED = (
    '<xliff><file source-language="fr"><trans-unit><source>all</source><seg-source>'
    + lines('<mrk mtype="seg" mid="{n}">{fr}</mrk>')
    + "</seg-source><target><g>"
    + lines('<mrk mtype="seg" mid="{n}">{en}</mrk>')
    + "</g></target></trans-unit></file></xliff>"
)
WMT = (
    '<dataset id="t"><collection id="c"><doc id="d"><src lang="en"><p>'
    + lines('<seg id="{n}">{en}</seg>')
    + '</p></src><hyp system="s" language="fr"><p><seg id="0">Faux</seg></p></hyp>'
    '<ref lang="fr" translator="A"><p>'
    + lines('<seg id="{n}">{fr}</seg>')
    + '</p></ref></doc><doc id="suite"><src lang="en"><p><seg id="0">Alone</seg></p></src></doc>'
    "</collection></dataset>"
)


def memory(french, prolog=""):
    unit = f'<tu><tuv lang="fr"><seg>{french}</seg></tuv><tuv lang="en"><seg>x</seg></tuv></tu>'
    return tmx(unit).replace("<tmx>", f"{prolog}<tmx>")


@pytest.mark.parametrize("content", [XLIFF_1, XLIFF_2, SEGMENTED, WMT], ids=range(4))
def test_each_format_gives_the_same_pairs_either_way_round(file, content):
    assert read_bitext(file(content), FR_EN) == TEXT
    assert read_bitext(file(content), FR_EN[::-1]) == TEXT.swapped()


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ('vin<ph type="lb">&lt;br&gt;</ph>rouge', "vin rouge"),
        ("Fin.<ph>{1}</ph>Suite<ph/>, oui", "Fin. Suite, oui"),
        ("un<ept>&lt;/li></ept><bpt>&lt;li></bpt>deux", "un deux"),
        ("un<ut>\\par </ut>deux", "un deux"),
        ("<bpt>&lt;b></bpt>O<ept>&lt;/b></ept>uv<ph>\\-</ph>rir", "Ouvrir"),
        ("红<ph/>茶", "红茶"),
        ("a&#x0B;b&#31;c\x02d&#38;&#x1F600;", "a b c d&😀"),
    ],
)
def test_codes_and_control_characters_neither_glue_nor_cut_words(file, monkeypatch, segment, text):
    monkeypatch.setattr(files, "_BLOCK_BYTES", 5)
    assert read_bitext(file(memory(segment)), FR_EN) == Bitext([text], ["x"])


@pytest.mark.parametrize(
    ("segment", "prolog", "message"),
    [
        ("&a;", '<!DOCTYPE tmx [<!ENTITY a "text">]>', "line 2: .* &a;, and none is expanded"),
        ("&a;", '<!DOCTYPE tmx [<!ENTITY a SYSTEM "file.txt">]>', "none is expanded"),
        ("&nbsp;", '<!DOCTYPE tmx SYSTEM "tmx14.dtd">', "&nbsp;"),
        ("<hi>" * 200, "", "nest deeper than the limit"),
        ("a" * 1_000_001, "", "longer than the limit"),
        ("<hi a='" + "a" * 3_000_000, "", "longer than the limit"),
    ],
    ids=["entity", "external", "undeclared", "deep", "long", "endless tag"],
)
def test_xml_keeps_the_limits_and_expands_no_entity(file, segment, prolog, message):
    with pytest.raises(SmtError, match=message):
        read_bitext(file(memory(segment, prolog)), FR_EN)


def test_other_xml_is_not_read_as_a_table(file):
    with pytest.raises(SmtError, match="of the kind <resources>"):
        read_bitext(file('<?xml version="1.0"?>\n<resources>\n<s>a, b</s>\n</resources>'), FR_EN)
