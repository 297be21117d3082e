from enum import IntEnum

import pytest

from smt.core import errors
from smt.engine import caching
from smt.engine.compiler import inner, kernel

STEP = 1
Turn = IntEnum("Turn", {"LEFT": 10})


def step():
    return STEP + Turn.LEFT.value


def walk(start):
    return start + STEPPING()


STEPPING = None


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Return a function that runs the kernel as a new process would, and says if it compiled."""
    monkeypatch.setattr(caching, "_folder", lambda source: tmp_path)

    def run():
        monkeypatch.setitem(globals(), "STEPPING", inner(step))
        compiled = kernel(walk)
        return compiled(100), bool(compiled.stats.cache_misses)

    return run


def test_a_constant_that_a_called_kernel_reads_is_part_of_the_key(fresh, monkeypatch):
    assert [fresh(), fresh()] == [(111, True), (111, False)]
    monkeypatch.setitem(globals(), "STEP", 2)
    assert fresh() == (112, True)
    monkeypatch.setitem(globals(), "Turn", IntEnum("Turn", {"LEFT": 20}))
    assert fresh() == (122, True)


def test_a_constant_read_through_its_module_is_part_of_the_key(monkeypatch):
    monkeypatch.setattr(errors, "LIMIT", 7, raising=False)
    assert list(caching.constants(lambda: errors.LIMIT, set())) == [7]


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-99], lambda b: b[:999] + bytes(99) + b[1098:]]
)
def test_a_damaged_entry_is_a_miss_and_is_mended(fresh, tmp_path, damage):
    fresh()
    for file in tmp_path.iterdir():
        file.write_bytes(damage(file.read_bytes()))
    assert [fresh(), fresh()] == [(111, True), (111, False)]
