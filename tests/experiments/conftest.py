"""Tiny experiments on a part of the starter corpus. They share one folder, and so its stages."""

from dataclasses import replace

import pytest

from smt.corpus.catalogue import load_corpus
from smt.experiments.lab import open_lab


@pytest.fixture(scope="session")
def corpus():
    whole = load_corpus("starter")
    train, dev, test = (
        part.select(range(0, len(part), 3)) for part in (whole.train, whole.dev, whole.test)
    )
    return replace(whole, train=train, dev=dev, test=test)


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    with open_lab(tmp_path_factory.mktemp("experiments")) as opened:
        yield opened
