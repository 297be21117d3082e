"""What a student waits for: the course's system, the first compile, and the first translation."""

import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measuring import Row, at_most, command, run, timed
from benchmarks.runs import best, warm_up


def course(folder: Path) -> Iterator[Row]:
    """Run preset `course` on Multi30k's tokens, and on its untouched text."""
    warm_up(folder)
    done = run("multi30k", folder / "course")
    yield at_most("`smt run multi30k`", done.seconds, 45, "s")
    yield Row("its peak memory", f"{done.gigabytes:.2f} GB")
    for rung in done.report["ladder"]:
        scores = " / ".join(f"{rung[key]:.1f}" for key in ("bleu", "wer", "per"))
        yield Row(f"its BLEU / WER / PER, {rung['name']}", scores)
    cased = run("multi30k-raw", folder / "raw").report["test"]["cased"]
    signature = cased["signature"].replace("|", "\\|")
    yield Row(f"cased BLEU on multi30k-raw (`{signature}`)", f"{cased['bleu']:.2f}")


def start(folder: Path) -> Iterator[Row]:
    """Time the first compile, and the start of `smt translate` with Multi30k's models."""
    cold, warm = (
        sum(
            run(
                "starter", folder / name / p, "--preset", p, SMT_CACHE=str(folder / "cache")
            ).seconds
            for p in ("course", "best")
        )
        for name in ("cold", "warm")
    )
    yield at_most("the first compile, of all that both presets use", cold - warm, 60, "s")
    run("multi30k", folder / "course")
    best("multi30k", folder, 0)
    for preset, out in ("course", "course"), ("best", "multi30k"):
        seconds, _ = timed(partial(first_output, folder / out), runs=5)
        yield at_most(f"`smt translate`, start to first output, preset {preset}", seconds, 1.5, "s")


def first_output(model: Path) -> None:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    process = subprocess.Popen(command("translate", model), **pipes)  # type: ignore[call-overload]
    process.stdin.write("Un homme en chemise bleue joue de la guitare dans la rue.\n")
    process.stdin.flush()
    line = process.stdout.readline()
    process.kill()
    process.communicate()
    if not line.strip():
        raise SystemExit("smt translate gave no translation.")
