import logging

import pytest


@pytest.fixture
def file(tmp_path):
    """Write text as UTF-8, or bytes, exactly as given, and return the path."""

    def write(content, name="file.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def notes(caplog):
    caplog.set_level(logging.INFO, logger="smt")
    return caplog


@pytest.fixture(scope="session")
def scratch(tmp_path_factory):
    """One path for all the examples of a Hypothesis test."""
    return tmp_path_factory.mktemp("examples") / "example"
