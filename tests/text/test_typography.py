"""How a model writes what it has learned from raw text. The sentences are model-written."""

import json

import pytest

from benchmarks.languages import measure
from smt.text.splitting import tokenize
from smt.text.tokenizer import Tokenizer


def learned(language, lines):
    tokenizer = Tokenizer.learn(("en", language), [], lines, tokenized=False)
    return Tokenizer.from_json(json.loads(json.dumps(tokenizer.to_json())))


@pytest.mark.parametrize(
    ("language", "lines"),
    [
        ("hi", ["यह घर है।", "यह पानी है।"]),
        ("de", ["Er sagt „ja“.", "Es ist spät“, sagt sie."]),
        ("th", ["น้ำ", "น้ำ ดี", "ไม่ ดี"]),
        ("tr", ["İki köpek.", "Ben iki kedi gördüm.", "Ben Ankara'da.", "Kediler Ankara'da."]),
    ],
)
def test_a_small_training_text_is_written_as_it_was(language, lines):
    tokenizer = learned(language, lines)
    assert [tokenizer.detokenize(tokenize(line, language), "A") for line in lines] == lines


@pytest.mark.parametrize(
    ("language", "taught", "new"),
    [
        ("fr", "Il dit «\xa0oui\xa0»\u202f!", "Elle crie «\xa0non merci\xa0»\u202f!"),
        ("fr", "C’est vrai?", "L’eau est froide?"),
        ("da", "Han sagde »ja« i dag.", "Hun råbte »nej tak« igen."),
        ("fi", "Hän sanoi ”kyllä” ja lähti.", "Se on ”hyvä” nyt."),
        ("fi", "Se on ”a”-rivi ja ”b”-rivi ja ”c” myös.", "Merkki ”,” on ”hyvä”-sanan lopussa."),
        ("cs", "Řekl „ano“ a šel.", "To je „%s“."),
        ("el", "Είπε «ναι»· έφυγε.", "Θέλει «νερό»· διψάει."),
        ("hy", "Նա ասաց՝ այո։", "Ես գիտեմ՝ ոչ։"),
        ("ka", "მან თქვა „კი“.", "ეს არის „წყალი“."),
        ("am", "ሰው፡ልጅ፡ነው።", "ውሃ፡ጥሩ፡ነው።"),
        ("ar", "قال «نعم»، ثم ذهب؟", "هل هو «هنا»، أم لا؟"),
        ("ko", "그는 “네”라고 했다.", "나는 “물”이라고 썼다."),
        ("ja", "彼は「はい」と3回言った。", "私は「tv」を5回見た。"),
        ("km", "ខ្ញុំទៅផ្សារ ។", "គាត់ទៅផ្ទះ ។"),
        ("my", "ရေ ကောင်းတယ်။", "မြန်မာစာ ခက်တယ်။"),
        ("tr", "Ali %5 aldı.", "Ben %20 verdim."),
    ],
)
def test_a_new_sentence_follows_the_training_texts_habits(language, taught, new):
    assert learned(language, [taught] * 3).detokenize(tokenize(new, language)) == new


@pytest.mark.parametrize(("language", "line"), [("ur", "یہ پانی ہے۔"), ("bn", "এটা জল।")])
def test_a_mark_that_was_never_seen_goes_by_unicodes_class(language, line):
    assert learned(language, []).detokenize(tokenize(line, language)) == line


def test_a_token_carries_what_no_habit_tells():
    tokenizer = learned("en", ['He said "yes", then left.'] * 3)
    line = "She said “no” , then left."
    tokens = tokenizer.target.tokens(line, exact=True)
    assert tokens == ("she", "said", "␣“￭", "no", "￭”␣", ",", "then", "left", ".")
    assert tokenizer.detokenize(tokens) == line


def test_a_space_token_that_parts_nothing_is_not_written():
    assert learned("th", ["น้ำ ดี"]).detokenize(["␣", "ดี", "␣", "␣", "น้ำ", "␣"]) == "ดี น้ำ"
    from_thai = Tokenizer.learn(("th", "en"), ["น้ำ ดี"], ["Water, good."], tokenized=False)
    assert from_thai.detokenize(["water", "␣", ",", "good"], "น้ำ ดี") == "Water, good"


def test_the_marks_that_call_for_a_capital_are_learned():
    tokenizer = learned("el", ["Ναι; Ναι, ναι."] * 3)
    assert tokenizer.detokenize(["ναι", ";", "ναι", ",", "ναι"]) == "Ναι; Ναι, ναι"


@pytest.mark.slow
@pytest.mark.parametrize("language", ["deu", "fas", "hin", "rus", "tha", "tur"])
def test_unseen_news_comes_back_unchanged(data, language):
    lines = (data / f"ntrex/newstest2019-ref.{language}.txt").read_text("utf-8").splitlines()
    unchanged, with_learned_tokens, *_ = measure(language, lines[:1_300], 1_000)
    assert unchanged > 0.98
    assert with_learned_tokens > 0.93
