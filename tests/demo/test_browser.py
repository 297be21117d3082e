"""Every page, driven as a lecturer would drive it."""

import re
from xml.etree import ElementTree

import pytest

from smt.demo.export import export
from tests.demo.looking import SPILLING_TEXT, VIEWS, expect, figure, lit, settle, shown


def cell(page, column, row):
    """Return the middle of a cell of the six by six grid."""
    area = shown(page, "[data-columns] > rect").first.bounding_box()
    side = area["width"] / 6
    return area["x"] + (column + 0.5) * side, area["y"] + (row + 0.5) * side


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.slow
def test_each_view_shows_figures_that_fit_the_screen(page, address, view):
    page.goto(address + view)
    expect(shown(page, "svg").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 1024
    assert page.evaluate(SPILLING_TEXT) == []


def test_typing_translates_and_a_weight_decodes_again(page, address):
    page.goto(address)
    page.get_by_label("French").fill("Je voudrais un billet.")
    expect(shown(page, ".headline")).to_have_text("I would like a ticket.")
    expect(page.get_by_label("French")).to_be_focused()
    slider = page.get_by_role("slider", name="lm", exact=True)
    slider.press("Home")  # a negative weight: the worse the English, the better
    expect(shown(page, ".caption")).to_contain_text("moved the weights")
    expect(slider).to_be_focused()
    garbled = shown(page, ".headline").inner_text()
    assert garbled != "I would like a ticket."
    page.reload()
    expect(shown(page, ".headline")).to_have_text(garbled)


def test_what_is_typed_stays_text_and_mistakes_get_a_message(page, address):
    page.goto(address)
    box = page.get_by_label("French")
    for text, message in (("", "is empty"), ("mot " * 31, "31 words"), ("a" * 40_000, "too long")):
        box.fill(text)
        expect(page.get_by_role("alert")).to_contain_text(message)
    box.fill('un <i>"zèbre"</i>')
    expect(shown(page, ".caption")).to_contain_text(re.compile("does not know.*zèbre"))
    expect(shown(page, ".headline")).to_contain_text("<")
    assert page.locator("i").count() == 0


def test_arrows_step_space_plays_and_the_url_holds_the_step(page, address):
    page.goto(address + "words?step=1")
    expect(shown(page, ".caption")).to_contain_text("knowing nothing")
    page.keyboard.press("ArrowRight")
    expect(shown(page, ".caption")).to_contain_text("Expect: ")
    page.reload()
    expect(page.locator("#count")).to_have_text("1: expect")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#count")).to_have_text("start")
    page.locator("#step").fill("17")
    page.keyboard.press("Space")
    expect(page.locator("#count")).to_have_text("done")
    expect(page.locator("#play")).to_have_attribute("aria-pressed", "false")


def test_em_learns_the_word_table(page, address):
    page.goto(address + "words?source=la+gare&target=the+station&step=1")
    expect(figure(page, "may go")).to_contain_text(re.compile(r"the(0\.\d+)station\1"))
    page.locator("#step").press("End")
    expect(figure(page, "word table")).to_contain_text(re.compile(r"garestation +(0\.[6-9]|1\.00)"))


def test_the_beam_decides_what_is_pruned_and_tabs_keep_the_sentence(page, address):
    page.goto(address + "search?source=La+ville+est+calme.")
    captions = page.locator(".caption")
    expect(captions.filter(has_text="Recombine").first).to_be_attached()
    page.get_by_role("slider", name="Beam").fill("1")
    expect(captions.filter(has_text="keeps the best 1 ").first).to_be_attached()
    page.get_by_role("link", name="Search graph").click()
    expect(shown(page, "svg").first).to_contain_text("ville")
    expect(page.get_by_role("slider", name="Beam")).to_have_value("1")
    page.go_back()
    expect(shown(page, "figcaption")).to_contain_text("One stack")


def test_a_wider_beam_mends_a_search_error_but_no_model_error(page, address):
    page.goto(address + "search?view=errors")
    expect(shown(page, ".caption")).to_contain_text("A search error")
    page.locator("#step").fill("5")
    expect(shown(page, ".caption")).to_contain_text(re.compile("^No (search )?error"))
    page.get_by_label("Reference").fill("something else entirely")
    settle(page)
    page.locator("#step").fill("5")
    expect(shown(page, ".caption")).to_contain_text("but a model error")


def test_astar_gives_up_the_paths_of_the_graph_in_order(page, address):
    page.goto(address + "search?view=graph")
    paths = figure(page, "best paths").locator("svg").text_content()
    page.goto(address + "search?view=astar&step=99")
    expect(figure(page, "n-best list").locator("svg")).to_have_text(paths)


def test_editing_a_hypothesis_changes_every_metric(page, address):
    page.goto(address + "metrics?example=3")
    expect(figure(page, "1-grams")).to_contain_text("2 of 6 match")  # "the" is clipped
    page.get_by_label("Hypothesis").first.fill("the table is on")
    expect(figure(page, "WER")).to_contain_text("WER 50.0: 3 edits for 6 words")
    expect(figure(page, "PER 33.3")).to_contain_text(re.compile("missing(thekey|keythe)"))
    expect(figure(page, "Brevity")).to_contain_text("0.61")  # exp(1 - 6/4)
    page.get_by_role("link", name="Edit distance").click()
    expect(figure(page, "hypothesis downwards")).to_be_visible()
    page.locator("#step").fill("8")  # the second cell of the second row
    expect(lit(page)).to_contain_text(["min(1, 2, 2) = 1", "0 + 1 = 1", "1 + 1 = 2", "1 + 1 = 2"])
    page.locator("#step").press("End")
    expect(shown(page, ".caption")).to_contain_text("edit distance: 3")


def test_clicking_links_changes_the_pairs_and_dragging_tests_a_box(page, address):
    page.goto(address + "phrases")
    expect(figure(page, "12 phrase pairs")).to_be_visible()
    page.mouse.move(*cell(page, 2, 3))
    page.mouse.down()
    page.mouse.move(*cell(page, 3, 5), steps=3)
    page.mouse.up()
    expect(shown(page, ".caption")).to_contain_text("per–toddler, bambini–toddler leave the box")
    for column in (4, 5):
        settle(page)
        page.mouse.click(*cell(page, column, 4))
    expect(shown(page, ".caption")).to_contain_text(
        "✓ Consistent: “un piatto” and “a toddler meal”"
    )
    expect(figure(page, "12 phrase pairs")).to_have_count(0)
    page.get_by_role("link", name="Maria").click()
    expect(figure(page, "17 phrase pairs")).to_be_visible()


def test_chinese_and_japanese_fit_their_places(page, address):
    page.goto(address + "phrases")
    page.get_by_label("Source").fill("我想喝茶")
    page.get_by_label("Target").fill("お茶 が 飲みたい")
    expect(figure(page, "alignment")).to_contain_text("我想喝茶お茶が飲みたい")
    expect(shown(page, "[data-columns]")).to_have_attribute("data-columns", "4")
    assert page.evaluate(SPILLING_TEXT) == []


def test_clicking_unfolds_the_prefix_tree(page, address):
    page.goto(address + "phrases?view=tree&phrase=ha&step=2")
    shown(page, "[data-set]").filter(has_text="ordinato").click()
    expect(shown(page, ".caption")).to_contain_text("“did you order”, with 1 of 1")
    expect(page.get_by_label("Source phrase")).to_have_value("ha ordinato")


def test_the_line_search_never_lowers_bleu(page, address):
    page.goto(address + "tuning?step=99")
    page.get_by_label("Move the weight of").select_option("distortion")
    expect(figure(page, "weight of distortion")).to_be_visible()
    page.locator("#step").press("End")
    caption = shown(page, ".caption").inner_text()
    before, after = re.search(r"from (\S+) to (\S+)\.$", caption).groups()
    assert float(after) >= float(before) > 50


def test_simplex_and_mert_both_climb(page, address):
    def scores():
        title = shown(page, "figcaption").first.inner_text()
        return list(map(float, re.search(r"simplex ▲ (\S+), MERT ■ (\S+)", title).groups()))

    page.goto(address + "tuning?view=simplex&step=1")
    start = scores()
    page.locator("#step").press("End")
    assert all(end > begin for begin, end in zip(start, scores(), strict=True))
    moves = {text.partition(":")[0] for text in page.locator(".caption").all_text_contents()}
    assert {"Expand", "Contract"} <= moves


def test_an_optimiser_joins_and_leaves_the_race(page, address):
    page.goto(address + "tuning?view=race")
    page.get_by_label("perceptron").check()
    page.get_by_label("simplex").uncheck()
    expect(figure(page, "tune on")).to_contain_text("perceptron")
    expect(figure(page, "tune on")).not_to_contain_text("simplex")


def test_second_pass_features_switch_off_and_on(page, address):
    page.goto(address + "reranking")
    expect(shown(page, ".caption")).to_contain_text(re.compile(r"Number \d+ of \d+ wins\. With 14"))
    page.goto(address + "reranking?features=lm4")
    page.get_by_label("lm4").uncheck()
    expect(shown(page, ".caption")).to_contain_text(re.compile(r"winner stays.* (\S+) to \1\.$"))
    for count, name in enumerate(("ibm1", "ibm3", "cla"), 1):
        page.get_by_label(name).check()
        expect(shown(page, ".caption")).to_contain_text(f"With {count} feature")
    shown(page, "[data-set]").first.click()
    expect(figure(page, "4-gram model")).to_be_visible()


def test_a_word_says_how_far_it_backed_off(page, address):
    page.goto(address + "reranking?view=lm&target=i+would+like+zebras&step=3")
    expect(shown(page, ".caption")).to_contain_text("straight from the 4-gram “‹s› i would like”")
    page.keyboard.press("ArrowRight")
    expect(shown(page, ".caption")).to_contain_text("the share kept for all unknown words")


def test_figures_turn_dark_but_download_light(page, address):
    page.goto(address + "phrases")
    paper = shown(page, "svg > rect").first
    expect(paper).to_have_css("fill", "rgb(255, 255, 255)")
    page.emulate_media(color_scheme="dark")
    expect(paper).to_have_css("fill", "rgb(26, 33, 48)")
    with page.expect_download() as download:
        figure(page, "The alignment").get_by_role("button").click()
    assert download.value.suggested_filename == "the-alignment.svg"
    svg = ElementTree.parse(download.value.path()).getroot()
    assert svg[0].get("fill") == "#ffffff"
    assert "bambini" in svg.itertext()
    page.get_by_role("button", name="Light or dark").click()
    expect(paper).to_have_css("fill", "rgb(255, 255, 255)")


def test_the_export_steps_with_no_server(page, room, tmp_path):
    count = export(room, tmp_path)
    files = list(tmp_path.glob("*.html"))
    assert len(files) == count > len(VIEWS)
    for file in files:
        text = file.read_text("utf-8")
        assert 'class="message"' not in text
        assert not re.search(r"<select|<input[^>]* name=|\b(Type|Click|Edit either|Swap)\b", text)
        assert all((tmp_path / to).is_file() for to in re.findall(r'(?:href|src)="(.*?)"', text))
    page.goto((tmp_path / "index.html").as_uri())
    expect(page.locator(".controls")).to_contain_text("French Ma femme voudrait")
    page.get_by_role("link", name="Phrases").click()
    page.wait_for_load_state()
    page.keyboard.press("ArrowRight")
    expect(shown(page, ".caption")).to_contain_text("Consistent: “ha” and “did you”")
    page.reload()
    expect(page.locator("#count")).to_have_text("2 of 13")
