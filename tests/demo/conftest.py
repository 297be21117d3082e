"""The starter model, one real `smt demo` that serves it, and Chromium to look at it."""

import os
import subprocess
import sys

import pytest

from smt.demo.classroom import Classroom
from smt.demo.starter import classroom_model


@pytest.fixture(scope="session")
def cache_folder(tmp_path_factory):
    """One that is named already has the compiled engine; the user's own is left alone."""
    return os.environ.get("SMT_CACHE") or tmp_path_factory.mktemp("cache")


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
