"""Ways to find things on a classroom page."""

import pytest

from smt.demo.pages import PAGES

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)

VIEWS = [f"{page.name}?view={view.name}" for page in PAGES for view in page.views]
SPILLING_TEXT = """[...document.querySelectorAll('.frame:not([hidden]) svg text')].filter(text => {
    const [inner, outer] = [text, text.ownerSVGElement].map(e => e.getBoundingClientRect());
    return inner.width && (inner.left < outer.left - 3 || inner.right > outer.right + 3);
}).map(text => text.textContent)"""


def shown(page, selector):
    return page.locator(f".frame:visible {selector}")


def figure(page, title):
    return shown(page, "figure").filter(has=page.locator("figcaption", has_text=title))


def lit(page):
    """Return the numbers that stand beneath the method's lit lines."""
    return page.locator(".method [aria-current] .numbers:visible p")


def settle(page):
    expect(page.locator("html")).not_to_have_attribute("aria-busy", "true")
