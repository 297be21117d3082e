"""The starter corpus is as large and as clean as its README says."""

import re
import unicodedata

import pytest

from smt.corpus.formats.pharaoh import read_alignments
from smt.corpus.resources import resource_folder
from smt.text.splitting import tokenize

SIZES = {"train": 1504, "dev": 150, "test": 150}
LANGUAGES = pytest.mark.parametrize("language", ["fr", "en"])


def lines(part, language):
    path = resource_folder("corpora") / "starter" / f"{part}.{language}"
    return path.read_text(encoding="utf-8").splitlines()


def words(line):
    return tuple(re.findall(r"\w+", line.lower()))


@LANGUAGES
def test_each_part_has_its_stated_size(language):
    assert {part: len(lines(part, language)) for part in SIZES} == SIZES


@LANGUAGES
def test_no_sentence_occurs_twice_within_or_between_the_parts(language):
    sentences = [words(line) for part in SIZES for line in lines(part, language)]
    assert len(set(sentences)) == len(sentences)


@LANGUAGES
def test_every_line_is_a_sentence_in_composed_characters_with_straight_apostrophes(language):
    for part in SIZES:
        for line in lines(part, language):
            assert line[0].isupper(), line
            assert line[-1] in ".?!", line
            assert unicodedata.is_normalized("NFC", line), line
            assert "\N{RIGHT SINGLE QUOTATION MARK}" not in line


@pytest.mark.parametrize("part", ["dev", "test"])
@LANGUAGES
def test_under_three_percent_of_the_held_out_words_are_unknown(part, language):
    known = {word for line in lines("train", language) for word in words(line)}
    held_out = [word for line in lines(part, language) for word in words(line)]
    assert sum(word not in known for word in held_out) < 0.03 * len(held_out)


def test_the_links_fit_the_tokens_of_the_training_pairs():
    alignments = read_alignments(resource_folder("corpora") / "starter" / "train.align")
    pairs = zip(lines("train", "fr"), lines("train", "en"), alignments, strict=True)
    for french, english, links in pairs:
        # Every pair ends in punctuation, so its last link shows whether the tokens have shifted.
        ends = len(tokenize(french, "fr")) - 1, len(tokenize(english, "en")) - 1
        assert tuple(map(max, zip(*links, strict=True))) == ends, french
