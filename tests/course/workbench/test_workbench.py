"""The workbench in Chromium, from an exported site that is served on this machine alone."""

import io
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from smt.core import InputError
from smt.course.student.actions import Work
from smt.course.workbench.pages import page as workbench_page
from smt.course.workbench.runtime import PUBLIC, runtime_in
from smt.grading.config import Config
from smt.grading.feedback.places import pasted
from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import load_sheet
from tests.conftest import folder_from
from tests.grading.solutions import SHEETS, stub, with_count_links

slow = pytest.mark.slow


@pytest.fixture(scope="module")
def site(smt, tmp_path_factory):
    runtime = folder_from("SMT_RUNTIME", "Pyodide, NumPy and Ace (see docs/notebooks.md)")
    folder = tmp_path_factory.mktemp("workbench")
    smt("course", "export", "--site", "--week", 6, "--runtime", runtime, "--out", folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def address(site):
    handler = partial(SimpleHTTPRequestHandler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def page(browser, address):
    context = browser.new_context(base_url=address)
    context.set_default_timeout(240_000)
    asked, errors = [], []
    context.on("request", lambda request: asked.append(request.url))
    page = context.new_page()
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    context.close()
    assert not errors
    assert [url for url in asked if url.startswith("http") and not url.startswith(address)] == []


def write(page, source):
    page.evaluate("source => ace.edit('editor').setValue(source)", source)


def press(page, button):
    page.click(f"#{button}")
    page.wait_for_selector("#stop:disabled")
    return page.text_content("#report").strip()


@slow
def test_a_student_goes_from_the_chapter_to_a_green_task_and_a_file(page, axe):
    page.goto("sheet1.html")
    page.click("text=Write it in the browser")
    page.wait_for_selector(".ace_line")
    assert page.evaluate("ace.edit('editor').getValue()") == stub(1)
    body = "return Counter((p.source[j], p.target[i]) for p in corpus for j, i in p.links)"
    source = stub(1).replace("raise NotImplementedError", body, 1)
    source = source.replace("raise NotImplementedError", "return corpus.links", 1)
    write(page, source)
    page.reload()
    report = press(page, "check")
    told = []
    Work(load_sheet(1), Path("sheet1.py"), source, Config()).check_aloud(told.append)
    assert report == pasted("\n".join(told), "at the end of your code, and press Run").strip()
    assert page.text_content("#report .ok").split()[:3] == ["ok", "1.1", "count_links"]
    assert axe(page) == []
    page.click("#report a >> nth=0")
    cursor = page.evaluate("ace.edit('editor').getCursorPosition().row")
    assert source.splitlines()[cursor].strip() == "return corpus.links"
    with page.expect_download() as download:
        page.click("#download")
    assert download.value.suggested_filename == "sheet1.py"
    assert download.value.path().read_text(encoding="utf-8") == source


@slow
@pytest.mark.parametrize("number", SHEETS)
def test_a_right_solution_gets_all_points(page, number):
    page.goto(f"workbench{number}.html")
    write(page, model_source(number))
    assert f"Sheet {number}: 100 / 100" in press(page, "check")
    if number == 1:
        assert "reference" in press(page, "try")
        write(page, "if __name__ == '__main__':\n    print(6 * 7)\n    1 / 0")
        printed = press(page, "run").splitlines()
        assert (printed[0], printed[2]) == ("42", '  File "sheet1.py", line 3, in <module>')


@slow
def test_a_loop_that_no_count_of_work_sees_fails_its_task_alone_and_can_be_stopped(page):
    page.goto("workbench1.html")
    write(page, with_count_links("return sum(iter(int, 1))"))
    page.click("#check")
    page.wait_for_selector("text=Running")
    page.click("#stop")
    assert page.text_content("#status") == "Stopped."
    report = press(page, "check")
    assert "It ran out of time." in report
    assert "Sheet 1: 80 / 100" in report


@slow
def test_each_kit_on_the_site_lacks_its_own_solution(site):
    def solves(week):
        kit = zipfile.ZipFile(io.BytesIO((site / f"kit{week}.zip").read_bytes()))
        return b"withheld" not in kit.read("smt/phrases/extraction.py")

    assert (solves(4), solves(5)) == (False, True)


def test_without_a_folder_the_page_loads_pinned_versions():
    html = workbench_page(load_sheet(1), PUBLIC)
    assert "/pyodide/v314.0.8/" in html
    assert "/ace-builds@1.45.2/" in html


def test_a_folder_that_lacks_a_part_says_how_to_fetch_it(tmp_path):
    with pytest.raises(InputError, match=r"(?s)no pyodide\.mjs.*npm install"):
        runtime_in(tmp_path)
