import pytest

from smt.text.tokenizer import Tokenizer

FR_EN = ("fr", "en")
SOURCES = ["Un chat, à la maison.", "Un chien : « oui » (5 €) !"]
RAW = Tokenizer.learn(FR_EN, SOURCES, ["A cat, at home.", "A dog: “yes” (€5)!"], tokenized=False)
TOKENS = Tokenizer.learn(FR_EN, ["un chat , l&apos; a - b ."], ["a cat , &quot; - china ."], True)
# As version 0.1.0 stored it.
SIDE = {"names": [], "lower": True, "escaped": False, "hyphen": ""}
STORED = Tokenizer.from_json(
    {
        "source": {"language": "fr", "counts": {"un": 1, "chat": 1}, **SIDE},
        "target": {"language": "en", "counts": {"a": 1, "china": 1, ",": 1, ":": 1}, **SIDE},
        "tokenized": False,
    }
)
COPIED = [
    *("AT&T", "C++", "C#", "%d", "%1$s", "%-.*s", r"C:\Temp\a.txt", "10:30am"),
    *("f(x)=y+1", "a->b", "$HOME", "H₂O", "5°C", ".NET"),
    *("std::map<int,int>", "2020-01-02T10:00:00Z", "İzmir", "col·legi", "น้ำดี มาก", '27"'),
    *('<a href="x.html">', "21 m²", "🇫🇷 ❤️ 👩\u200d🔬"),
]


@pytest.mark.parametrize("tokenizer", [RAW, TOKENS, STORED], ids=["raw", "tokens", "stored"])
@pytest.mark.parametrize("text", COPIED)
def test_a_copied_stretch_comes_out_as_it_went_in(tokenizer, text):
    for line in text, f"Zork {text} Zork":
        assert tokenizer.detokenize(tokenizer.tokenize(line), line) == line


def test_a_copy_keeps_its_form_among_translated_and_reordered_words():
    words = ["10", ":", "30am", ",", "a", "cat", "at", "at&t", "!"]
    assert RAW.detokenize(words, "Un chat chez AT&T à 10:30am !") == "10:30am, a cat at AT&T!"


def test_a_sentences_own_punctuation_is_set_as_the_target_language_does():
    line = "Zork : « Blip » !"
    assert RAW.detokenize(RAW.tokenize(line), line) == "Zork: “Blip”!"


def test_a_missing_space_after_a_translated_word_is_not_copied():
    assert RAW.detokenize(["a", "cat", ",", "zork"], "Un chat,Zork") == "A cat, Zork"


@pytest.mark.parametrize("tokenizer", [TOKENS, STORED], ids=["tokens", "stored"])
def test_a_name_is_known_by_any_of_its_places_in_the_source(tokenizer):
    assert tokenizer.detokenize(["a", "china"], "China un China") == "A China"


def test_a_stored_model_goes_on_getting_the_tokens_that_it_was_trained_on():
    assert STORED.tokenize("AT&T น้ำ") == ("at", "&", "t", "น", "้", "ำ")
    assert Tokenizer.from_json(STORED.to_json()) == STORED
