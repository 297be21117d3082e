"""A chapter's numbers and figures are worked out, and the stored ones are not stale."""

import pytest

from smt.core import InputError
from smt.course.book.computing import computed
from smt.course.book.site import every_source
from smt.course.book.source import Chapter


@pytest.fixture
def compute(tmp_path):
    def run(text):
        (tmp_path / "draft.md").write_text(text, encoding="utf-8")
        return computed(tmp_path / "draft.md")

    return run


def test_stale_numbers_words_and_lines_are_replaced_and_examples_lend_their_names(compute):
    text = (
        "```python\n>>> third = 1 / 3\n\n```\n"
        "{}<!--= -third --> and *{}*<!--= ['red', 'wine'] -->\n"
        "<!--: 'a' * 3 -->\n{}\n<!--:-->\n"
    )
    assert compute(text.format("9.99", "old", "old")).text == text.format(
        "−0.33", "red wine", "aaa"
    )


def test_a_figure_is_drawn_under_the_name_that_the_text_gives_it(compute):
    chapter = compute("![Bars](figures/bars.svg)<!--= bar_chart({'wine': 0.25}) -->")
    assert ">0.25<" in chapter.figures["figures/bars.svg"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("```python\n>>> 1 + 1\n3\n\n```", "Expected"),
        ("0<!--= missing -->", "NameError"),
        ("many<!--= 1 -->", "follows no number"),
        ("![Lost](figures/lost.svg)", "is missing"),
    ],
)
def test_what_cannot_be_worked_out_is_an_error_at_its_line(compute, text, cause):
    with pytest.raises(InputError, match=f"(?s)draft.md, line 3.*{cause}"):
        compute(f"# Draft\n\n{text}\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "number"), every_source(), ids=[f"{p.parent.name}/{p.stem}" for p, _ in every_source()]
)
def test_the_stored_numbers_and_figures_are_fresh(path, number):
    stored, fresh = Chapter.read(path), computed(path, number)
    stale = [name for name in fresh.figures if fresh.figures[name] != stored.figures[name]]
    assert (stored.text, stale) == (fresh.text, []), "Run: python -m smt.course.book"
