from collections import Counter

import pytest

from smt.corpus.formats.moses_tables import iter_table
from smt.corpus.formats.pharaoh import read_aligned
from smt.phrases import TableSettings
from smt.phrases.scoring import sight


def files(folder, *texts):
    paths = [folder / name for name in ("a.fr", "a.en", "a.align")]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, "utf-8")
    return paths


def rows(path):
    return {(row.source, row.target): row for row in iter_table(path)}


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_it_finds_moses_12301_pairs_with_the_same_probabilities(smt, oracles, tmp_path, engine):
    folder = oracles / "extraction"
    inputs = [folder / f"pairs.{end}" for end in ("fr", "en", "align")]
    outputs = "--out", tmp_path / "table.gz", "--reordering-out", tmp_path / "reordering"
    smt("extract", *inputs, *outputs, "--engine", engine)
    ours, moses = rows(tmp_path / "table.gz"), rows(folder / "phrase-table.gz")
    assert len(ours) == 12_301
    assert ours.keys() == moses.keys()
    sightings = sight(read_aligned(*inputs), TableSettings())
    for pair, row in moses.items():
        assert ours[pair].counts == row.counts
        assert ours[pair].scores[::2] == pytest.approx(row.scores[::2], rel=2e-5)
        # Moses rounds its word table, and breaks ties for the commonest alignment differently.
        if ours[pair].scores[1::2] != pytest.approx(row.scores[1::2], rel=1e-3):
            (_, most), (_, next_most) = Counter(sightings[pair]).most_common(2)
            assert most == next_most
    reordering = rows(tmp_path / "reordering")
    for pair, row in rows(folder / "reordering-table.gz").items():
        assert reordering[pair].scores == pytest.approx(row.scores, rel=2e-5)


def test_words_that_look_like_markup_survive_the_table(smt, tmp_path):
    words = ["|||", "|", "#", "[x]", "<s>", "</s>", "<unk>", "NULL", "&apos;", "&amp;lt;"]
    text = "\n".join(words)
    smt("extract", *files(tmp_path, text, text, "0-0\n" * len(words)), "--out", tmp_path / "table")
    assert rows(tmp_path / "table").keys() == {((word,), (word,)) for word in words}


def test_the_word_table_tells_no_word_from_the_word_null(smt, tmp_path):
    inputs = files(tmp_path, "ne NULL\n\nne\n", "not\nskipped\nnot\n", "1-0\n\n0-0\n")
    table = [line.split("\t") for line in smt("words", *inputs).stdout.splitlines()]
    assert table[1:] == [["ne", "NULL", "0.5", "1", "1"], ["ne", "not", "0.5", "0.5", "1"]]
    assert table[0][0] not in ("NULL", "ne")
    assert len(smt("words", *inputs, "--top", 1).stdout.splitlines()) == 2


@pytest.mark.parametrize("command", ["words", "extract"])
def test_a_link_outside_its_pair_is_named_with_its_line(smt, tmp_path, command):
    inputs = files(tmp_path, "a\na b c d e\n", "x\nx y z\n", "0-0\n7-2\n")
    assert "a.align, line 2: The link 7-2" in smt(command, *inputs, status=2).stderr


def test_empty_files_give_no_empty_table(smt, tmp_path):
    assert "no words" in smt("words", *files(tmp_path, "", "", ""), status=2).stderr
