import pytest

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext, read_lexicon
from smt.corpus.corpora import Bitext
from tests.corpus.test_bitexts import FR_EN, TEXT, lines


@pytest.mark.parametrize(
    "row",
    [
        "dialog.save.{n}x\t{fr}\t{en}",
        "{fr}\thttps://example.org/a_b\t{en}",
        "2024-05-0{n} 10:30\t{fr}\t{en}",
        "Une langue\t{fr}\t{en}",
        "Das ist der Satz {n}.\t{fr}\t{en}",
    ],
)
def test_keys_dates_labels_and_other_languages_are_passed_over(file, row):
    assert read_bitext(file(lines(row)), FR_EN) == TEXT


@pytest.mark.parametrize("keys", ["tab.new tab.close", "TAB_NEW TAB_CLOSE", "newTab closeTab"])
def test_keys_are_told_from_single_words(file, keys):
    content = "{},Nouveau,New\n{},Fermer,Close\n".format(*keys.split())
    assert read_bitext(file(content), FR_EN) == Bitext(["Nouveau", "Fermer"], ["New", "Close"])


def test_plain_words_beside_sentences_are_keys(file):
    content = "greeting,Bonjour à tous,Hello all\nfarewell,Au revoir,See you\n"
    assert read_bitext(file(content), FR_EN).sources == ["Bonjour à tous", "Au revoir"]


@pytest.mark.parametrize(
    ("header", "languages"),
    [
        ("Welsh\tBasque", "eu,cy"),
        ("Scottish Gaelic\tChinese (Simplified)", "zh,gd"),
        ("sentence_swh_Latn\tsentence_tha_Thai", "th,sw"),
        ("Target (Czech)\tSource (Polish)", "pl,cs"),
        ("English translation\tTamil text", "ta,en"),
        ("pt-PT\tpt-BR", "pt-BR,pt-PT"),
        ("English\tTürkçe", "tr,en"),
        ("output\tinput", "xh,en"),
        ("translation\ttext", "xh,en"),
    ],
)
def test_a_header_names_any_language(file, header, languages):
    text = read_bitext(file(f"{header}\nb b\ta a\n"), tuple(languages.split(",")))
    assert text == Bitext(["a a"], ["b b"])


@pytest.mark.parametrize(("code", "name"), [("id", "Indonesian"), ("no", "Norwegian")])
def test_a_column_of_numbers_is_not_taken_for_the_language_with_that_code(file, code, name):
    text = read_bitext(file(f"{code},{name},English\n1,a a,b b\n"), (code, "en"))
    assert text == Bitext(["a a"], ["b b"])


@pytest.mark.parametrize("header", ["Welsh\tBasque", "cy\teu", "Finnish\tEnglish"])
def test_a_header_of_other_languages_is_no_pair(file, header):
    with pytest.raises(SmtError, match=r"line 1: The header names .* but not both fr and en"):
        read_bitext(file(f"{header}\na a\tb b\n"), FR_EN)


@pytest.mark.parametrize("first", ["est\tis", "anglais\tEnglish", "or\tgold", "même\teven"])
def test_words_that_are_also_languages_stay_entries(file, first):
    assert read_lexicon(file(f"{first}\nvin\twine\n"), FR_EN).targets[0] == first.split()[1]


@pytest.mark.parametrize(
    "content", ["tab.new,New tab\ntab.close,Close tab", "key,English\nnew,New tab", "n,en\n1,A tab"]
)
def test_keys_and_one_language_are_no_corpus(file, content):
    with pytest.raises(SmtError, match=r"two columns of text|but not both"):
        read_bitext(file(content), FR_EN)


def test_a_cell_keeps_its_no_break_space_for_links_to_count(file):
    assert read_bitext(file("10\xa0000  ans\t10,000 years\n"), FR_EN).sources == ["10\xa0000 ans"]


@pytest.mark.parametrize(
    ("header", "labels"),
    [
        ("src_lang,tgt_lang", ["cy,eu", "eu,cy", "eu,fi"]),
        ("Source language,Target language", ["Welsh,Basque", "Basque,Welsh", "Basque,Finnish"]),
        ("lp", ["cy-eu", "eu-cy_GB", "eu-fi"]),
    ],
)
def test_a_row_that_states_its_languages_is_turned_round_or_skipped(file, notes, header, labels):
    content = "{},source,target\n{},cy 1,eu 1\n{},eu 2,cy 2\n{},eu 3,fi 3\n".format(header, *labels)
    assert read_bitext(file(content), ("cy", "eu")) == Bitext(["cy 1", "cy 2"], ["eu 1", "eu 2"])
    assert "skipped 1 " in notes.text
