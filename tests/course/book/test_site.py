"""The website: what it holds, what it must not hold, and how it looks to a browser."""

import re
from html import unescape

import pytest

from smt.course.book.site import chapters, site_files, write_book
from smt.course.book.source import section
from tests.course.book.test_chapters import model_answers
from tests.course.exports.test_exports import SHEETS, telling_lines

PAGES = list(chapters(6))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return write_book(tmp_path_factory.mktemp("book"))


def legible(page):
    """Return what a reader sees, also inside the figures that step, without any white space."""
    return "".join(unescape(re.sub("<[^<>]*>", "", unescape(page))).split())


def test_a_site_ends_with_its_week_and_links_only_to_its_own_files():
    files = site_files(1, fresh=False)
    assert [name for name in files if name.endswith(".html")] == ["index.html", "sheet1.html"]
    for name in "index.html", "sheet1.html":
        addresses = re.findall(r'(?:href|src)="(?!#|data:)([^"]*)"', files[name].decode())
        assert "sheet1.html" in addresses and set(addresses) <= set(files)
    assert "closing.html" in chapters(6) and "closing.html" not in chapters(5)


@pytest.mark.slow
def test_the_site_holds_no_solution_and_no_model_answer(book):
    text = "".join(legible(path.read_text(encoding="utf-8")) for path in book.iterdir())
    assert legible('count_links(corpus)["la", "the"]') in text  # code can be found, though coloured
    secrets = [line for number in SHEETS for line in telling_lines(number)]
    secrets += [section(model_answers(number), "Question 3")[:40] for number in SHEETS]
    assert len(secrets) > 30 and not [line for line in secrets if legible(line) in text]


@pytest.mark.slow
@pytest.mark.parametrize("name", PAGES)
def test_a_page_opens_from_disk_fits_a_phone_and_is_accessible(book, browser, axe, name):
    scheme = ("light", "dark")[PAGES.index(name) % 2]
    with browser.new_context(viewport={"width": 390, "height": 800}, color_scheme=scheme) as window:
        tab, fetched, errors = window.new_page(), [], []
        tab.on("request", lambda request: fetched.append(request.url))
        tab.on("pageerror", lambda error: errors.append(error))
        tab.goto((book / name).as_uri())
        assert fetched == [(book / name).as_uri()] and errors == []
        assert tab.evaluate("document.documentElement.scrollWidth") == 390
        formulas = tab.locator("math").all_text_contents()
        assert formulas and not [text for text in formulas if "\\" in text]
        assert "$" not in tab.inner_text("main")
        assert axe(tab) == []
