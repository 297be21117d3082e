import zlib
from random import Random

import pytest

from smt.corpus import folders


@pytest.mark.parametrize("size", [0, 3, 16, 17, 31, 32, 33, 100])
def test_a_checksum_covers_both_ends_of_a_file_and_no_byte_twice(tmp_path, monkeypatch, size):
    monkeypatch.setattr(folders, "CHECKED_BYTES", 16)
    monkeypatch.setattr(folders, "PIECE", 4)
    content = Random(0).randbytes(size)
    (tmp_path / "file").write_bytes(content)
    ends = bytes(byte for n, byte in enumerate(content) if n < 16 or n >= size - 16)
    assert folders.size_and_checksum(tmp_path / "file") == [size, zlib.crc32(ends)]
