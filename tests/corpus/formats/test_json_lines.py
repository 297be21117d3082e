import json

import pytest

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext
from tests.corpus.test_bitexts import FR_EN, PAIRS, TEXT

SHAPES = {
    "nested": lambda fr, en: {"id": "7", "translation": {"en": en, "de": "Satz", "fr": fr}},
    "flat": lambda fr, en: {"sentence_eng_Latn": en, "sentence_fra_Latn": fr, "score": 1.5},
    "roles": lambda fr, en: {"tgt": en, "src": fr},
    "labelled": lambda fr, en: {"src_lang": "en", "tgt_lang": "fr", "src": en, "tgt": fr},
    "camel": lambda fr, en: {"sourceLang": "eng", "sourceString": en, "targetString": fr},
    "pair": lambda fr, en: {"lp": "en-fr_CA", "source": en, "target": fr},
    "lists": lambda fr, en: {"translation": {"language": ["en", "fr"], "translation": [en, fr]}},
}
LAYOUTS = {
    "lines": lambda records: "".join(json.dumps(one) + "\n" for one in records),
    "indented": lambda records: "\n".join(json.dumps(one, indent=1) for one in records),
    "array": lambda records: json.dumps(records, ensure_ascii=False),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_shape_gives_the_same_pairs(file, shape, layout):
    records = [SHAPES[shape](fr.replace(" est ", "\n\x1b[1mest\x1b[0m "), en) for fr, en in PAIRS]
    assert read_bitext(file(LAYOUTS[layout](records)), FR_EN) == TEXT


def test_an_object_without_a_translation_is_counted(file, notes):
    text = read_bitext(file('{"fr": "a", "en": null}\n{"en": "y", "fr": "b"}'), FR_EN)
    assert (text.sources, text.targets) == (["b"], ["y"])
    assert "skipped 1 " in notes.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"fr": "a", "en": "x"}\n\n{"fr": "b", "en', "line 3: This is not valid JSON"),
        ('[{"fr": "a", "en": "x"},', "cut short"),
        ('{"fr": "a", "en": "x"}\n"b"', "line 2: .* not an object"),
        ('{"fr": "\\ud83d", "en": "x"}', "half of a character"),
    ],
)
def test_faulty_json_is_refused(file, content, message):
    with pytest.raises(SmtError, match=message):
        read_bitext(file(content), FR_EN)


def test_a_line_above_the_objects_is_blamed_and_not_the_quotes_of_a_table(file):
    with pytest.raises(SmtError, match="line 1: This is not valid JSON"):
        read_bitext(file('# exported\n{"fr": "a", "en": "x"}', "t.jsonl"), FR_EN)
