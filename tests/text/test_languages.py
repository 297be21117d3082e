import pytest
from iso639 import iter_langs

from smt.text.languages import base_code, language_code, language_name


@pytest.mark.parametrize(
    ("code", "labels"),
    [
        ("fi", ["fi", "fin", "Finnish", "FI-fi"]),
        ("cs", ["ces", "cze", "Czech"]),
        ("my", ["mya", "bur", "Burmese", "mya_Mymr"]),
        ("fa", ["fas", "per", "pes", "Persian"]),
        ("sw", ["swa", "swh", "Swahili"]),
        ("hsb", ["hsb", "Upper Sorbian"]),
    ],
)
def test_a_languages_codes_and_names_mean_the_same(code, labels):
    assert set(map(base_code, labels)) == {code}


def test_every_iso_639_code_is_known_and_has_a_name():
    for entry in iter_langs():
        codes = {*filter(None, (entry.pt1, entry.pt2b, entry.pt2t, entry.pt3))}
        assert None not in (found := set(map(language_code, codes)))
        assert len(found) <= 1
    assert language_name("khm") == "Khmer"


@pytest.mark.parametrize("label", ["src", "tgt", "source"])
def test_a_label_for_a_side_is_no_language(label):
    assert base_code(label) == language_name(label) == label
