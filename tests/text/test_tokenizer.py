import json
import subprocess
import sys
from functools import cache
from itertools import accumulate, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.corpus.catalogue import load_corpus
from smt.text import splitting
from smt.text.joining import join
from smt.text.tokenizer import Tokenizer
from tests.corpus.words import AWKWARD

FR_EN = ("fr", "en")
RAW = Tokenizer.learn(
    FR_EN,
    ["L'homme et moi, à New York.", "Un nouveau chien."],
    ["The man and I are in New York.", "It's a new dog, and the new man."],
    tokenized=False,
)
ESCAPED = Tokenizer.learn(
    FR_EN,
    ["l&apos; homme &amp; &quot; moi &quot; à boston ."],
    ["i &apos;m the man &amp; &quot; me &quot; in boston # ."],
    tokenized=True,
)


def learned(name):
    corpus = load_corpus(name)
    train = corpus.train
    return corpus, Tokenizer.learn(corpus.languages, train.sources, train.targets, corpus.tokenized)


@cache
def moses(language):
    from sacremoses import MosesTokenizer

    return MosesTokenizer(language)


@pytest.mark.parametrize("language", ["en", "fr", "de"])
def test_the_shortcut_for_ordinary_chunks_agrees_with_sacremoses(language):
    words = ["", "a", "Œuf", "12", "a-t-il", "l'été", "é'S", "qu'est-ce", "c'-à"]
    for chunk in map("".join, product(["", '"', "("], words, ["", *',;:?!")'])):
        line = f"So {chunk} 1 {chunk} Then"
        assert splitting.split(line, language) == moses(language).tokenize(line, escape=False)


def test_an_ordinary_sentence_does_not_load_sacremoses():
    code = """import sys
from smt.text.tokenizer import Tokenizer
tokenizer = Tokenizer.learn(("fr", "en"), [], [], False)
line = "L'homme a-t-il 2 chiens, oui ? C'est vrai."
tokenizer.detokenize(tokenizer.tokenize(line), line)
print({"sacremoses", "numpy"} & set(sys.modules))"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize(
    ("line", "tokens"),
    [
        ("Mr. Lee paid $3.50, No. 5 didn't.", "mr. lee paid $ 3.50 , no. 5 didn 't ."),
        ("“Wait…” he said. so I did", '" wait ... " he said . so i did'),
        ("(www.example.org/?a=1) me@example.org.", "( www.example.org/?a=1 ) me@example.org ."),
    ],
)
def test_raw_text_is_split_and_lower_cased(line, tokens):
    assert " ".join(splitting.tokenize(line, "en")) == tokens


@pytest.mark.parametrize(
    ("language", "line"),
    [
        ("en", "He said, \"It's the boys' (50%) at 10:30...\" and/or $5!"),
        ("en", "She said 'hello there' twice."),
        ("fr", "Qu'est-ce que c'est ? Voici : 5 €, soit 10 %."),
        ("es", "¿Dónde está? ¡Aquí!"),
        ("de", "Wie geht's dir?"),
        ("zh", "Tom今年17岁，对吗？"),
    ],
)
def test_joining_undoes_splitting(language, line):
    assert join(splitting.split(line, language), language) == line


@pytest.mark.parametrize("tokenizer", [RAW, ESCAPED], ids=["raw", "escaped"])
@pytest.mark.parametrize("word", [*AWKWARD, "a|b", "iPhone", "McCoy", "😀"])
def test_a_copied_word_comes_out_as_it_went_in(tokenizer, word):
    for line in word, f"Zork {word} Zork {word}.":
        assert tokenizer.detokenize(tokenizer.tokenize(line), line) == line


def test_case_is_restored_from_the_training_text():
    words = ["the", "new", "man", "'s", "in", "new", "york", ".", "and", "i", "?"]
    assert RAW.detokenize(words, "Bonjour") == "The new man's in New York. And I?"
    assert RAW.detokenize(words[:3], "bonjour") == "the new man"


def test_a_model_of_escaped_tokens_takes_and_gives_natural_text():
    line = "L’homme & « moi » à Boston."
    assert " ".join(ESCAPED.tokenize(line)) == "l&apos; homme &amp; &quot; moi &quot; à boston ."
    output = "the man &amp; &quot; me &quot; , i &apos;m in boston ."
    assert ESCAPED.detokenize(output.split(), line) == 'The man & "me", I\'m in Boston.'


def test_a_model_of_cased_tokens_keeps_the_case_that_it_knows():
    tokenizer = Tokenizer.learn(FR_EN, ["le Canada est grand @-@ père"], ["x"], tokenized=True)
    expected = ("le", "Canada", "grand", "@-@", "père", "Zork")
    assert tokenizer.tokenize("Le Canada grand-père Zork") == expected


def test_a_string_is_not_a_list_of_words():
    with pytest.raises(TypeError):
        RAW.detokenize("the man")


@pytest.mark.parametrize("tokenizer", [RAW, ESCAPED], ids=["raw", "escaped"])
def test_a_tokenizer_survives_json(tokenizer):
    assert Tokenizer.from_json(json.loads(json.dumps(tokenizer.to_json()))) == tokenizer


@given(st.text() | st.text("aZé1 .,'\"&;|<>-@#字İ\u0301\x01"))
def test_any_line_gives_words_and_one_line_back_and_trains_as_it_translates(line):
    assert RAW.tokenize(line) == splitting.tokenize(line, "fr")
    for tokenizer in RAW, ESCAPED:
        words = tokenizer.tokenize(line)
        assert list(words) == " ".join(words).split()
        assert "\n" not in tokenizer.detokenize(words, line)


def test_raw_multi30k_is_tokenised_as_its_makers_did(data):
    corpus, tokenizer = learned("multi30k")
    pairs = zip(load_corpus("multi30k-raw").dev.sources, corpus.dev.sources, strict=True)
    assert sum(" ".join(tokenizer.tokenize(raw)) != tokens for raw, tokens in pairs) <= 2


def test_most_of_multi30ks_english_is_restored_to_the_letter(data):
    corpus, tokenizer = learned("multi30k-raw")
    restored = map(tokenizer.detokenize, tokenizer.sentences(corpus.dev)[1], corpus.dev.sources)
    assert sum(map(str.__eq__, restored, corpus.dev.targets)) > 0.95 * len(corpus.dev)


@pytest.mark.parametrize(("name", "share"), [("tanaka", 0.95), ("tatoeba-zh", 0.999)])
def test_unsegmented_text_is_cut_where_the_training_text_would_be(data, name, share):
    corpus, tokenizer = learned(name)
    agreed = either = 0
    for words in tokenizer.sentences(corpus.dev)[0]:
        ours, theirs = (
            set(accumulate(map(len, w))) for w in (tokenizer.tokenize("".join(words)), words)
        )
        agreed, either = agreed + len(ours & theirs), either + len(ours | theirs)
    assert agreed > share * either


def test_entities_in_raw_text_are_words_and_no_sign_of_escaping():
    lines = ["Tom &amp; Anna", "&apos; &amp;"]
    tokenizer = Tokenizer.learn(("de", "en"), lines, lines, False)
    assert tokenizer.tokenize("a & b") == ("a", "&", "b")
    assert tokenizer.detokenize(["tom", "&amp;", "anna"]) == lines[0]
