"""Whole commands, as a user runs them: their time, their memory and their BLEU."""

import json
import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import THREADS, Bench, Row, command, timed, whole_process

# For each corpus: the seeds, the target, and the BLEU of Moses's strong recipe.
QUALITY = {"multi30k": (5, 52.4, 50.9), "tanaka": (3, 33.9, 32.4), "tatoeba-zh": (3, 30.2, 28.7)}


def run(corpus: str, out: Path, *flags: object, **environment: str) -> tuple[float, float, float]:
    """Return seconds, gigabytes and test BLEU."""
    arguments = "run", corpus, "--out", out, "--jobs", THREADS, *flags
    seconds, _, memory = whole_process(*arguments, **environment)
    return seconds, memory, json.loads((out / "report.json").read_text("utf-8"))["test"]["bleu"]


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


def ladder(out: Path) -> Iterator[Row]:
    for rung in json.loads((out / "report.json").read_text("utf-8"))["ladder"]:
        scores = " / ".join(f"{rung[key]:.1f}" for key in ("bleu", "wer", "per"))
        yield Row(f"its BLEU / WER / PER, {rung['name']}", scores)


def speed(bench: Bench) -> Iterator[Row]:
    """Time the first compile, `smt run multi30k` and the start of `smt translate`."""
    cache = {"SMT_CACHE": str(bench.folder / "cache")}

    def both_presets(name: str, **environment: str) -> float:
        return sum(
            run("starter", bench.folder / f"{name}-{preset}", "--preset", preset, **environment)[0]
            for preset in ("course", "best")
        )

    cold, warm = both_presets("cold", **cache), both_presets("warm", **cache)
    yield bench.time_row("the first compile, of all that both presets use", cold - warm, 60)
    both_presets("usual")  # so that the usual cache is warm too

    for name, flags, target, moses in [
        ("course", (), 45, None),
        ("first-pass", ("--preset", "best", "--no-second-pass"), 74, 221),
        ("best", ("--preset", "best"), 221 / 2, 221),
    ]:
        seconds, memory, bleu = run("multi30k", bench.folder / name, *flags)
        what = f"`{' '.join(('smt run multi30k', *flags))}` (BLEU {bleu:.1f})"
        yield bench.time_row(what, seconds, target, moses)
        if name == "course":
            yield from ladder(bench.folder / name)
        if moses:
            yield Row("its peak memory", f"{memory:.2f} GB", "1.5 GB", met=memory < 1.5)
    for name in "course", "best":
        seconds, _ = timed(lambda name=name: first_output(bench.folder / name / "model"), runs=5)  # type: ignore[misc]
        yield bench.time_row(f"`smt translate`, start to first output, preset {name}", seconds, 1.5)


def raw(bench: Bench) -> Iterator[Row]:
    """Train on Multi30k's untouched text, and score the cased, detokenised translation."""
    out = bench.folder / "raw"
    run("multi30k-raw", out)
    cased = json.loads((out / "report.json").read_text("utf-8"))["test"]["cased"]
    signature = cased["signature"].replace("|", "\\|")
    yield Row(f"cased BLEU on multi30k-raw, preset course (`{signature}`)", f"{cased['bleu']:.2f}")


def quality(bench: Bench) -> Iterator[Row]:
    """Score preset `best` on each test set, with several seeds."""
    for corpus, (seeds, target, moses) in QUALITY.items():
        out = bench.folder / ("best" if corpus == "multi30k" else corpus)  # shares its stages
        scores = [run(corpus, out, "--preset", "best", "--seed", seed)[2] for seed in range(seeds)]
        mean, each = statistics.mean(scores[:3]), ", ".join(f"{score:.2f}" for score in scores[:3])
        what = f"test BLEU on {corpus}, preset best, mean of three seeds"
        yield Row(
            what, f"{mean:.2f} ({each})", f"{target}", f"Moses {moses} (stated)", mean >= target
        )
        if seeds > 3:
            spread = statistics.stdev(scores)
            what = f"its standard deviation over {seeds} seeds"
            yield Row(what, f"{spread:.2f}", "0.2", met=spread <= 0.2)
