"""One small run that the tests share: a slice of the starter corpus, tuned briefly."""

import shutil

import pytest

from tests.pipeline.small import Run, write_corpus


@pytest.fixture(scope="session")
def texts(tmp_path_factory):
    return write_corpus(tmp_path_factory.mktemp("texts"))


@pytest.fixture(scope="session")
def small(smt, texts, tmp_path_factory):
    """Preset course through the command line. Tests must not change it."""
    run = Run(texts, tmp_path_factory.mktemp("small") / "run")
    run.printed = smt(*run.arguments(), "--jobs", 2)
    return run


@pytest.fixture
def copy(small, tmp_path):
    """The shared run in a folder of its own."""
    return Run(small.texts, shutil.copytree(small.out, tmp_path / "copy"))


@pytest.fixture(scope="session")
def rich(texts, tmp_path_factory):
    """Reordering, a 3-gram model and a class model in the decoder."""
    run = Run(texts, tmp_path_factory.mktemp("rich") / "run")
    run.here("reordering=hierarchical", "distortion_limit=auto", "lms=word3,class3x20", "beam=20")
    return run
