"""Where raw text is cut. The sentences are model-written."""

from itertools import accumulate

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from smt.text.splitting import SPACE, located, split, split_as_moses, tokenize
from smt.text.tokenizer import Tokenizer

MANY_SCRIPTS = "aB1 .'’\"·&\u0301\u200c\u200dनि्।น้ำเក្រမြ်ཀི་字🇫🇷❤\ufe0f"


@pytest.mark.parametrize(
    ("language", "word"),
    [
        ("th", "น้ำ"),
        ("fa", "می\u200cخواهم"),
        ("ca", "col·legi"),
        ("he", 'ארה"ב'),
        ("he", "שָׁלוֹם"),
        ("ar", "مُحَمَّد"),
        ("si", "ශ්\u200dරී"),
        ("ta", "தமிழ்நாடு"),
        ("bn", "বিশ্ববিদ্যালয়"),
        ("yo", "ẹ\u0300kọ\u0301"),
        ("uz", "oʻzbek"),
        ("en", "👩\u200d🔬"),
        ("en", "🇫🇷"),
    ],
)
def test_marks_and_joiners_stay_in_their_word(language, word):
    assert tokenize(f"({word})", language) == ("(", word, ")")


@pytest.mark.parametrize(
    ("language", "syllables"),
    [
        ("th", "ไม่ มี น้ำ"),
        ("lo", "ບໍ່ ມີ ນ້ຳ"),
        ("km", "ខ្ញុំ ទៅ ផ្សា រ"),
        ("my", "မြန် မာ စာ"),
        ("bo", "བོད་ སྐད་ ཡིན །"),
    ],
)
def test_text_without_spaces_is_cut_between_syllables(language, syllables):
    assert tokenize(syllables.replace(" ", ""), language) == tuple(syllables.split())


def test_a_model_of_segmented_thai_takes_and_gives_it_unsegmented():
    lines = ["ฉัน ชอบ กาแฟ", "ฉัน ไม่ ชอบ น้ำชา"]
    tokenizer = Tokenizer.learn(("th", "th"), lines, lines, tokenized=True)
    assert tokenizer.tokenize("ฉันไม่ชอบกาแฟ") == ("ฉัน", "ไม่", "ชอบ", "กาแฟ")
    assert tokenizer.detokenize(["ฉัน", "ชอบ", "น้ำชา"]) == "ฉันชอบน้ำชา"


@given(st.text(MANY_SCRIPTS.replace(" ", "").replace("’", "")))
def test_no_cut_falls_inside_a_grapheme(line):
    cuts = set(accumulate(map(len, split(line, "en"))))
    assert cuts <= set(accumulate(map(len, regex.findall(r"\X", line))))


@given(st.text(MANY_SCRIPTS))
def test_the_tokens_cover_the_line(line):
    assert "".join(map("".join, located(line, split(line, "en")))).strip() == line.strip()


@given(st.lists(st.text(MANY_SCRIPTS), min_size=1, max_size=4))
def test_a_model_of_raw_text_has_one_token_for_each_that_links_count(lines):
    target = Tokenizer.learn(("en", "th"), [], lines, tokenized=False).target
    for line in lines:
        assert len(target.tokens(line, exact=True)) == len(tokenize(line, "th"))


def test_a_space_in_thai_is_a_token():
    assert tokenize("ดี ดี", "th") == ("ดี", SPACE, "ดี")


@pytest.mark.parametrize("language", ["tr", "tur", "Turkish", "az"])
def test_turkish_has_two_letters_i(language):
    assert tokenize("IŞIK ışık İki", language) == ("ışık", "ışık", "iki")


def test_the_first_versions_cuts_can_still_be_made():
    assert " ".join(split_as_moses("AT&T col·legi น้ำ", "en")) == "AT & T col · legi น ้ ำ"
