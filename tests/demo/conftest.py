"""The starter model, one real `smt demo` that serves it, and Chromium to look at it."""

import os
import shutil
import subprocess
import sys

import pytest

from smt.demo.classroom import Classroom
from smt.demo.starter import classroom_model

BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def cache_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(scope="session")
def room(cache_folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SMT_CACHE", str(cache_folder))
        return Classroom(classroom_model())


@pytest.fixture(scope="session")
def address(cache_folder):
    command = [sys.executable, "-m", "smt", "demo", "--port", "0", "--no-browser"]
    environment = {**os.environ, "SMT_CACHE": str(cache_folder)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            url = server.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:")
            yield url
        finally:
            server.terminate()


@pytest.fixture(scope="package")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        pytest.skip("no Chromium on the PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=executable)


@pytest.fixture(scope="package")
def tab(browser):
    """One tab for all tests: starting another costs more than most of them do."""
    return browser.new_page(viewport={"width": 1024, "height": 768})


@pytest.fixture
def page(tab):
    """The tab, which must not have written to its console by the end of the test."""
    complaints = []

    def complain(message):
        complaints.append(str(message))

    for event in ("console", "pageerror"):
        tab.on(event, complain)
    yield tab
    for event in ("console", "pageerror"):
        tab.remove_listener(event, complain)
    assert complaints == []
