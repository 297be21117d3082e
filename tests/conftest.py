"""Fixtures that all tests share: the real corpora, other systems' results, the command line."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.corpus.fixtures", "tests.pipeline.fixtures"]

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")

# A shell's background job ignores Ctrl-C, and so would the commands that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def folder_from(variable, holds):
    if not os.environ.get(variable):
        pytest.skip(f"set {variable} to the folder of {holds}")
    return Path(os.environ[variable]).resolve()


@pytest.fixture(scope="session")
def data():
    return folder_from("SMT_DATA", "real corpora")


@pytest.fixture(scope="session")
def oracles():
    return folder_from("SMT_ORACLES", "other systems' results")


@pytest.fixture(scope="session")
def smt():
    """Run the command as a user would. It must exit with `status` and show no traceback."""

    def run(*arguments, stdin="", status=0, **options):
        done = subprocess.run(
            [sys.executable, "-m", "smt", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            **options,
        )
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        pytest.skip("no Chromium on the PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=executable)


@pytest.fixture(scope="session")
def axe():
    """`axe(page)` lists what axe-core finds serious or critical on a page, as it now stands."""
    checker = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()

    def serious(page):
        return [
            f"{violation['id']}: {node['html'][:150]} {node['failureSummary']}"
            for violation in checker.run(page).response["violations"]
            for node in violation["nodes"]
            if node["impact"] in ("serious", "critical")
        ]

    return serious
