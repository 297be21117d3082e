import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt.core import InputError
from smt.corpus.formats.graphs import ArcRow, format_dot
from smt.corpus.formats.plain_slf import format_plain_slf
from smt.corpus.formats.slf import format_slf, iter_slf
from tests.corpus.words import features, numbers, sentences

# Words on nodes, numbered backwards, with a dead end, as speech recognisers write them.
FOREIGN = r"""# a comment
VERSION=1.0
base=10 lmscale=2 wdpenalty=-0.5
start=3 end=0
NODES=5 LINKS=4
I=0 W=!NULL
I=1 t=0.2 W=caf\303\251
I=2 W="it's"
I=3 W=<s>
I=4 W=lost
J=0 S=1 E=0
J=1 S=2 E=1 a=-1 l=-2
J=2 START=3 END=2 acoustic=-3
J=3 S=2 E=4
"""


@st.composite
def graphs(draw):
    goal = draw(st.integers(0, 2))
    ends = [(node, node + 1) for node in range(goal)] + [(0, goal)] * bool(goal)
    return [
        ArcRow(*pair, draw(sentences), draw(numbers), draw(features), pair, ((0, 1),) * pair[0])
        for pair in ends
    ]


@given(st.lists(graphs(), min_size=1, max_size=2))
def test_lattices_read_back_exactly(scratch, lattices):
    scratch.write_bytes("".join(map(format_slf, lattices)).encode())
    assert list(iter_slf(scratch)) == lattices


def test_a_phrase_is_written_as_a_chain_of_one_word_links():
    lines = format_slf([ArcRow(0, 1, ("it", "'s"), -1.5, {})]).splitlines()
    assert lines[3] == "N=3 L=2"
    assert lines[-2:] == ["J=0 S=0 E=2 W=it a=-1.5", r"J=1 S=2 E=1 W=\'s a=0 joined=1"]


def test_a_recognisers_lattice_is_renumbered_and_scored_in_natural_logs(file):
    (arcs,) = iter_slf(file(FOREIGN))
    assert [arc[:3] for arc in arcs] == [(2, 3, ()), (1, 2, ("café",)), (0, 1, ("it's",))]
    assert [arc.score / math.log(10) for arc in arcs] == pytest.approx([0, -5.5, -3.5])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (FOREIGN, "", "no lattice"),
        ("J=3 S=2 E=4\n", "", "3 links, but its header says 4"),
        ("S=2 E=4", "S=1 E=2", "cycle"),
        ("start=3 end=0", "", "2 end nodes"),
        ("start=3", "start=4", "No path"),
        ("S=1 E=0", "S=1", "line 11: The field E="),
    ],
)
def test_a_faulty_lattice_is_refused(file, old, new, message):
    with pytest.raises(InputError, match=message):
        list(iter_slf(file(FOREIGN.replace(old, new))))


def test_dot_shows_every_word_as_it_is():
    dot = format_dot([ArcRow(0, 1, ('"', "\\n", "&apos;"), 0, {})])
    assert r'0 -> 1 [label="\" \\n &amp;apos; / 0.00"];' in dot


@pytest.mark.parametrize(
    ("header", "node", "link", "word", "score"),
    [
        ("prscale=4", "", "W=tea a=-1 r=-2", "tea", -9),
        ("ngscale=2 x1scale=0", "", "W='tea' ngram=-1 ds=-3 x1=-inf", "tea", -5),
        ("prscale=2", 'W="o\'clock" a=-1 r=-1', "a=-3", "o'clock", -5),
        ("base=0", "", "W='s a=0.5", "'s", math.log(0.5)),
        ("wdpenalty=-1", "", "W='New York'", "New York", -1),
        ("", "", "W=New\\ York\n.", "New York", 0),
        ("dir=backward", "W=no", "", "first", 0),
    ],
)
def test_every_score_and_quote_of_htk_and_srilm_counts(file, header, node, link, word, score):
    lattice = f"{header}\nN=2 L=1\nI=0 W=first\nI=1 {node}\nJ=0 S=0 E=1 {link}\n"
    [[arc]] = iter_slf(file(lattice))
    assert (" ".join(arc.words), arc.score) == (word, pytest.approx(score))


def paths(arcs, node=0):
    onward = [arc for arc in arcs if arc.tail == node]
    rests = ((arc, rest) for arc in onward for rest in paths(arcs, arc.head))
    return sorted((a.words + words, a.score + score) for a, (words, score) in rests) or [((), 0)]


@given(graphs())
def test_the_plain_form_keeps_the_paths_and_the_rules_of_htk_and_srilm(scratch, arcs):
    text = format_plain_slf(arcs)
    scratch.write_bytes(text.encode())
    assert paths(*iter_slf(scratch)) == paths(arcs)
    rows = [
        dict(field.split("=", 1) for field in line.split(" ")) for line in text.split("\n")[:-1]
    ]
    links = [row for row in rows if "J" in row]
    assert links and all(list(link) == ["J", "S", "E", "W", "a"] for link in links)
    heads = {link["E"] for link in links}
    assert len({(link["E"], link["W"]) for link in links}) == len(heads)  # one word to a node
    nodes = {row["I"] for row in rows if "I" in row}
    assert len(nodes - heads) == len(nodes - {link["S"] for link in links}) == 1


def test_export_writes_a_file_for_each_graph(smt, file, tmp_path):
    smt("graph", "export", file(FOREIGN * 2), "--out", tmp_path / "plain")
    assert sorted(path.name for path in (tmp_path / "plain").iterdir()) == ["0.slf", "1.slf"]
    assert paths(*iter_slf(tmp_path / "plain" / "1.slf"))[0][0] == ("it's", "café")
