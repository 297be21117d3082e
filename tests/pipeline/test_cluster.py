"""A real Dask scheduler and two worker processes, all on the loopback interface."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

from tests.pipeline.small import Run

distributed = pytest.importorskip("distributed")


@pytest.fixture
def cluster(tmp_path):
    def start(*arguments):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *map(str, arguments), *local]
        process = stack.enter_context(subprocess.Popen(command, cwd=tmp_path))
        stack.callback(process.kill)
        return process

    with ExitStack() as stack:
        file = tmp_path / "scheduler.json"
        scheduler = start("scheduler", "--port", 0, "--scheduler-file", file)
        while not (file.exists() and file.read_text().rstrip().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.1)
        address = json.loads(file.read_text())["address"]
        alone = ["--no-nanny", "--nthreads", 1, "--local-directory", tmp_path]
        workers = {n: start("worker", address, "--name", n, *alone) for n in ("one", "two")}
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield address, client, workers


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_result_of_one_machine(
    cluster, small, tmp_path, monkeypatch
):
    address, client, workers = cluster
    killed = []

    def kill_whoever_is_decoding():
        names = {a: w["name"] for a, w in client.scheduler_info()["workers"].items()}
        for worker, tasks in client.processing().items():
            if not killed and any("decode_piece" in task for task in tasks):
                killed.append(names[worker])
                workers[names[worker]].kill()

    def map_and_kill(self, *arguments, original=distributed.Client.map, **options):
        futures = original(self, *arguments, **options)
        while "decode_piece" in futures[-1].key and not killed and not futures[-1].done():
            kill_whoever_is_decoding()
            time.sleep(0.02)
        return futures

    monkeypatch.setattr(distributed.Client, "map", map_and_kill)
    monkeypatch.setattr("smt.model.engines.pieces.PIECE", 8)
    run = Run(small.texts, tmp_path / "run")
    run.here(scheduler=address)
    assert len(killed) == 1
    done = client.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.task_prefixes))
    assert any("boxes_of_piece" in name for name in done)
    assert run.results() == small.results()


@pytest.mark.slow
def test_a_cluster_aligns_as_one_machine_does(cluster, small, tmp_path):
    address, client, _ = cluster
    alone, spread = (Run(small.texts, tmp_path / name) for name in ("alone", "spread"))
    alone.here(corpus=small.corpus(aligned=False))
    spread.here(corpus=small.corpus(aligned=False), scheduler=address)
    done = client.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.task_prefixes))
    assert any("expected_counts" in name for name in done)
    assert spread.results() == alone.results()
