import json
import tarfile
from pathlib import Path

import pytest

RELEASES = sorted(Path(__file__).parent.glob("version*"))


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture
def recorded(release):
    return lambda kind: json.loads((release / f"{kind}.json").read_bytes())


@pytest.fixture
def stored(release, tmp_path):
    """A fresh copy of what the release wrote."""
    with tarfile.open(release / "stored.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path
