"""The drawings as a notebook or a report uses them. tests/demo looks at them in a browser."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from smt import drawing
from smt.core import AlignedPair, Candidate, Segment
from smt.drawing import palette
from smt.drawing.axes import Axes, extent, ticks
from smt.drawing.lettering import shortened, text_width
from smt.phrases import PrefixTree, count_phrases
from smt.search import Arc, SearchGraph, Step
from smt.tuning.envelope import Line, upper_envelope

PAIR = AlignedPair.parse("vin rouge", "red wine", "0-1 1-0")
GRAPH = SearchGraph(2, [Arc(0, 1, Step(("red",), -1.0)), Arc(1, 2, Step(("wine",), -1.0))])
NBEST = [Candidate(("red", "wine"), {}, -1.0), Candidate(("red", "vine"), {}, -2.5)]
ENVELOPE = upper_envelope([Line(-4, -2.0, 0), Line(-1, -3.5, 1), Line(-2, -9.0, 2)])


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def texts(svg):
    return ["".join(text.itertext()).strip() for text in elements(svg, "text")]


def test_a_link_stands_in_the_row_of_its_target_word_counted_from_the_top():
    squares = elements(drawing.alignment_grid(PAIR).svg, "rect")[2:]
    (x0, y0), (x1, y1) = ((float(r.get("x")), float(r.get("y"))) for r in squares)
    assert x0 < x1 and y0 > y1  # vin-wine is lower left, rouge-red upper right


def test_bars_are_as_long_as_their_values():
    svg = drawing.bar_chart({"a": 3.0, "b": -1.0}).svg
    a, b = (float(bar.get("width")) for bar in elements(svg, "rect")[1:])
    assert a / b == pytest.approx(3, abs=0.01)
    assert texts(svg) == ["a", "3.00", "b", "−1.00"]


def test_a_list_stresses_just_the_words_that_differ_from_the_best():
    assert [run.text for run in elements(drawing.nbest_list(NBEST).svg, "tspan")] == ["vine "]


def test_a_notebook_draws_the_sheets_objects_and_leaves_others_alone():
    shell = pytest.importorskip("IPython").InteractiveShell()
    shell.run_line_magic("load_ext", "smt.drawing")

    def picture(value):
        return shell.display_formatter.format(value)[0].get("image/svg+xml")

    assert texts(picture(PAIR)) == ["vin", "rouge", "red", "wine"]
    assert {"rouge", "red (1)", "wine (1)"} <= set(texts(picture(count_phrases([PAIR]))))
    assert {"red", "wine"} <= set(texts(picture(GRAPH)))
    assert "−2.50" in texts(picture(NBEST))
    assert texts(picture(ENVELOPE))[-2:] == ["1", "2"]
    assert picture(drawing.nbest_list(NBEST)) == picture(NBEST)
    assert picture([1, 2]) is None and picture([]) is None


@given(st.text(min_size=1, max_size=60))
def test_any_word_leaves_the_svg_well_formed(word):
    tree = PrefixTree()
    tree.put([word], 1)
    candidate = Candidate((word,), {}, 0.0, (Segment((0, 1), (0, 1)),))
    for picture in (
        drawing.alignment_grid(AlignedPair([word], [word], {(0, 0)})),
        drawing.phrase_blocks([word], candidate),
        drawing.nbest_list([candidate]),
        drawing.prefix_tree(tree, data=lambda phrase: {"set": phrase[0]}),
        drawing.search_graph(SearchGraph(1, [Arc(0, 1, Step((word,), 0.0))]), source=(word,)),
        drawing.line_chart({word: [(0, 1)]}, word, word),
        drawing.bar_chart({word: 0.0}),
    ):
        assert texts(picture.svg)


def test_nothing_at_all_can_be_drawn():
    for picture in (
        drawing.alignment_grid(AlignedPair([], [], set())),
        drawing.phrase_blocks([], Candidate((), {})),
        drawing.nbest_list([]),
        drawing.prefix_tree(PrefixTree()),
        drawing.search_graph(SearchGraph(0, [])),
        drawing.line_chart({}, "x", "y"),
        drawing.bar_chart({}),
    ):
        assert elements(picture.svg, "rect") and picture.height > 0


@given(st.lists(st.floats(-1e6, 1e6), max_size=4))
def test_an_axis_has_distinct_labels_within_its_range(values):
    low, high = extent(values)
    marks = ticks((low, high), 6)
    assert 2 <= len({label for _, label in marks}) == len(marks) <= 7
    assert all(low - 1e-9 <= value <= high + 1e-9 for value, _ in marks)


@given(st.text("aw猫 ", max_size=40), st.booleans())
def test_shortened_text_fits(text, keep_end):
    assert text_width(shortened(text, 120, keep_end=keep_end)) <= 120


def luminance(colour):
    """As WCAG 2 defines it."""
    channels = (int(colour[n : n + 2], 16) / 255 for n in (1, 3, 5))
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("dark", [False, True])
def test_text_has_the_contrast_that_wcag_asks_for(dark):
    darker = dict(re.findall(r'fill="(#\w+)"\] \{ fill: (#\w+)', drawing.dark_rules()))
    hues = (*palette.HUES, palette.GREY)
    pairs = [(h.strong, palette.PAPER) for h in hues] + [(palette.INK, h.tint) for h in hues]
    for pair in pairs:
        low, high = sorted(luminance(darker[colour] if dark else colour) for colour in pair)
        assert (high + 0.05) / (low + 0.05) >= 4.5, pair


@given(st.floats(-1e3, 1e3), st.floats(1e-3, 1e3))
def test_even_a_short_axis_has_two_ticks(low, length):
    assert len(ticks((low, low + length), 3)) >= 2


def test_early_moments_get_as_much_room_as_late_ones_on_a_scale_of_ratios():
    axes = Axes(0, 0, 300, 100, (1, 1000), (0, 1), log_x=True)
    assert [axes.at(x, 0)[0] for x in (1, 10, 100)] == pytest.approx([0, 100, 200])
