"""The pages on a phone, zoomed, by keyboard, and while they change under the user's hand."""

import re
from urllib.parse import urlencode

import pytest

from smt.demo.embedding import steppable
from tests.demo.looking import SPILLING_TEXT, VIEWS, expect, figure, lit, settle, shown

PHONE, PROJECTOR = {"width": 390, "height": 844}, {"width": 1024, "height": 768}
FRENCH = "je voudrais une chambre calme avec vue sur la mer , " * 2
LONG = urlencode({"source": FRENCH, "hypothesis": FRENCH, "reference": "a quiet room " * 7})
CUT_OFF = """all("html, .frame:not([hidden]) .picture")
    .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.tagName)"""
# The steps, of every `stride`th, at which something covers the present place or it is off screen.
LOST_STEPS = """stride => frames().map((_, n) => n).filter(n => n % stride == 0).filter(n => {
    goTo(n);
    const spot = spotIn(frames()[n]);
    if (!spot) return n > 0;
    const {x, y} = spot.getBoundingClientRect();
    return !spot.ownerSVGElement.contains(document.elementFromPoint(x, y));
})"""


@pytest.fixture
def sized(page):
    """Set the window's size and colours for one test."""

    def resize(size, scheme="light"):
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=scheme)

    yield resize
    resize(PROJECTOR)


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.slow
def test_a_view_opens_at_its_first_step_and_fits_a_phone(page, sized, address, view):
    sized(PHONE)
    page.goto(address + view)
    expect(page.locator(".frame").first).to_be_visible()
    expect(page.locator(".method [aria-current]").first).to_be_visible()
    for share in 0.5, 1:
        page.evaluate("share => show(Math.floor(share * frames().length))", share)
        assert page.evaluate(CUT_OFF) == [] and page.evaluate(SPILLING_TEXT) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("view", "size", "scheme"),
    [  # between them, every kind of control and figure
        ("", PHONE, "light"),
        ("words", PHONE, "dark"),
        ("phrases", PROJECTOR, "dark"),
        ("reranking", PROJECTOR, "light"),
    ],
)
def test_axe_finds_nothing_serious(page, sized, address, axe, view, size, scheme):
    sized(size, scheme)
    page.goto(address + view)
    assert axe(page) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("view", "stride"), [("search?view=astar", 19), ("metrics?view=table", 97)]
)
def test_the_present_step_of_a_long_sentence_is_on_the_screen(page, sized, address, view, stride):
    page.goto(f"{address}{view}&{LONG}")
    for size in PROJECTOR, PHONE:
        sized(size)
        assert page.evaluate(LOST_STEPS, stride) == []


def test_text_grows_with_the_zoom(page, sized, address):
    page.goto(address + "metrics")
    sizes = []
    for zoom in 1, 1.5, 2:  # a zoom makes the window fewer pixels wide, and each pixel larger
        sized({"width": int(1920 / zoom), "height": int(1080 / zoom)})
        texts = shown(page, "figcaption span").first, shown(page, "svg text").first
        sizes.append([zoom * text.bounding_box()["height"] for text in texts])
    for normal, larger, largest in zip(*sizes, strict=True):
        assert normal < larger < largest and largest > 1.4 * normal


@pytest.mark.parametrize(
    ("view", "label"),
    [("search?view=errors", "Reference"), ("search?view=errors", "French"), ("words", "English")],
)
def test_emptying_a_field_loses_no_field_and_no_typing(page, address, view, label):
    page.goto(address + view)
    controls = page.locator(".controls [name]").count()
    field = page.get_by_role("textbox", name=label)
    field.fill("")
    settle(page)
    assert page.locator(".controls [name]").count() == controls
    for letter in "la":
        page.keyboard.type(letter)
        settle(page)
    expect(field).to_have_value("la")
    expect(shown(page, "svg").first).to_be_visible()


def test_a_slider_stays_under_the_pointer_when_the_headline_wraps(page, address):
    page.goto(address + "?example=3")
    slider = page.get_by_role("slider", name="word_penalty")
    box, headline = slider.bounding_box(), shown(page, ".headline").bounding_box()
    y, heights = box["y"] + box["height"] / 2, {headline["height"]}
    page.mouse.move(box["x"] + box["width"] / 2, y)
    page.mouse.down()
    for share in 0, 1:
        page.mouse.move(box["x"] + share * box["width"], y)
        settle(page)
        heights.add(shown(page, ".headline").bounding_box()["height"])
        assert slider.bounding_box() == pytest.approx(box, abs=1.5)
    page.mouse.up()
    assert len(heights) > 1


def test_the_grid_works_by_keyboard_and_what_happens_is_announced(page, address):
    page.goto(address + "phrases?source=vin+rouge&target=red+wine&links=0-1")
    figure(page, "alignment").get_by_role("button").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    expect(page.get_by_role("gridcell", name="vin, wine: linked")).to_be_focused()
    page.keyboard.press("Space")
    expect(page.get_by_role("gridcell", name="vin, wine: no link")).to_be_focused()
    expect(page.get_by_role("status")).to_contain_text("allow 0 phrase pairs")
    page.keyboard.press("Space")
    settle(page)
    page.keyboard.press("Shift+ArrowRight")
    expect(page.get_by_role("status")).to_contain_text("✓ Consistent: “vin rouge” and “wine”")
    page.keyboard.press("PageDown")
    expect(page.get_by_role("status")).to_contain_text(re.compile(r"^Step 2 of 5\..*1 link inside"))


def test_a_node_of_the_tree_unfolds_by_keyboard(page, address):
    page.goto(address + "phrases?view=tree&phrase=ha&step=2")
    page.get_by_role("button", name="ordinato").press("Enter")
    expect(lit(page).last).to_have_text("did you order: 1/1 = 1.00")
    expect(page.get_by_role("button", name="ordinato")).to_be_focused()


def test_an_optimiser_keeps_its_colour_whoever_else_runs(page, address):
    colours = set()
    for methods in "risk", "mert+pro+risk":
        page.goto(f"{address}tuning?view=race&methods={methods}")
        colours.add(shown(page, "svg text").filter(has_text="risk").first.get_attribute("fill"))
    assert len(colours) == 1


def test_an_embedded_view_takes_its_pages_theme_and_its_buttons_stay_put(page, tmp_path):
    (tmp_path / "page.html").write_text(steppable("metrics/table"), "utf-8")
    page.goto((tmp_path / "page.html").as_uri())
    inner = page.frame_locator("iframe")
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    expect(inner.locator("html")).to_have_attribute("data-theme", "dark")
    forward = inner.get_by_role("button", name="Forward")
    place = forward.bounding_box()
    forward.click()
    expect(inner.locator("#count")).to_have_text("2 of 66")
    assert forward.bounding_box() == place
