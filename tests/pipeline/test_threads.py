"""What runs on a pool's or a Dask worker's threads must bear their company."""

import ast
import gc
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import pytest

from smt import align
from smt.core import AlignedPair, Candidate
from smt.core.parsing import parse_python, parsing
from smt.course.term import marking
from smt.engine.arrays import ragged_links
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.engine.rerank import joint_model
from smt.grading.config import Config
from smt.grading.running.program import Program
from smt.metrics import BLEU
from smt.model.sentences import load_links, save_links
from smt.pipeline.tuning import keep_iteration, kept_iterations
from smt.rerank.neural.events import View
from smt.rerank.neural.joint_model import train_joint_model
from smt.tuning import Pool, tune
from tests.grading.solutions import with_mistake


@contextmanager
def interruptions():
    """Collect garbage at every chance, and list the collections that fall within a parse."""
    found, threshold = [], gc.get_threshold()

    def note(*_):
        frame = sys._getframe(1)
        if frame.f_code is ast.parse.__code__:
            found.append(frame.f_back.f_code.co_qualname)

    gc.callbacks.append(note)
    gc.set_threshold(1, 10**9, 10**9)
    try:
        yield found
    finally:
        gc.set_threshold(*threshold)
        gc.callbacks.remove(note)


def test_a_plain_parse_is_interrupted_and_ours_is_not():
    source = "x = [(1, 2), {3: 4}]\n" * 20
    with interruptions() as plain:
        expected = ast.parse(source)
    with interruptions() as ours:
        tree = parse_python(source)
    assert plain and not ours
    assert ast.dump(tree) == ast.dump(expected)


def test_collection_resumes_after_the_outermost_block_even_if_it_fails():
    with suppress(SyntaxError), parsing():
        parse_python("x")
        assert not gc.isenabled()
        parse_python("def (")
    assert gc.isenabled()


def table(folder, run):
    file = next(run.out.glob(".stages/phrases-*/result/features.npy"))
    return lambda: FlatTable.load(file.parent)


def language_model(folder, run):
    file = next(run.model.rglob("table.npy"))
    return lambda: FlatLM.load(file.parent)


def links(folder, run):
    save_links(ragged_links([[(0, 0)]]), folder)
    return lambda: load_links(folder)


def aligner(folder, run):
    align.save_aligner(align.train([("la",)], [("the",)], "ibm1"), folder / "aligner")
    return lambda: align.load_aligner(folder / "aligner")


def network(folder, run):
    joint_model.save(train_joint_model([AlignedPair.parse("la", "the", "0-0")], View()), folder)
    return lambda: joint_model.load(folder)


def iterations(folder, run):
    pool = Pool.of([[Candidate(("the",), {"tm": 1.0})]], [[("the",)]])
    keep_iteration(next(tune(lambda *_: pool, {"tm": 1.0})), folder)
    return lambda: list(kept_iterations(folder, BLEU))


@pytest.mark.parametrize("stored", [table, language_model, links, aligner, network, iterations])
def test_no_array_header_is_parsed_unguarded(stored, tmp_path, small):
    load = stored(tmp_path, small)
    with interruptions() as found:
        assert load()
    assert not found


def test_the_grader_parses_nothing_unguarded():
    source = with_mistake(1, "renormalised")
    marking.grade_source(1, Config(), "warm", source)  # importing libraries parses too
    with interruptions() as found:
        report = marking.grade_source(1, Config(), "s", source)
        loaded = Program(source, "again.py", {}).load()
    assert (report.score, loaded.kind, found) == (75, "value", [])


def test_gradings_in_one_process_take_turns(monkeypatch):
    both, met = threading.Barrier(2), []

    def check_solution(*arguments, original=marking.check_solution, **options):
        with suppress(threading.BrokenBarrierError):
            met.append(both.wait(timeout=0.5))
        return original(*arguments, **options)

    monkeypatch.setattr(marking, "check_solution", check_solution)
    with ThreadPoolExecutor(2) as threads:
        work = [threads.submit(marking.grade_source, 1, Config(), "s", "def (") for _ in range(2)]
    assert [each.result().score for each in work] == [0, 0]
    assert not met
