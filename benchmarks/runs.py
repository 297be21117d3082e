"""Whole runs of preset `best`: their time, memory, disk and BLEU, beside release 0.1.0 and Moses.

Moses cannot be installed from a package, so its figures are stated. It was timed beside that
release, and the release is timed here: the two ratios make one, whatever this machine's speed.
"""

import io
import statistics
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import HERE, Row, Run, at_most, run

RELEASE = "228ca47"
SEEDS = 3


class Stated(NamedTuple):
    """Moses's strong recipe and the release, one after the other on one idle two-core machine."""

    moses_seconds: float
    release_seconds: float
    moses_gigabytes: float


SIDE_BY_SIDE = {"multi30k": Stated(272, 96, 0.22), "europarl": Stated(520, 147, 0.29)}
# The target, and the stated BLEU of Moses's strong recipe.
QUALITY = {
    "multi30k": (53.6, 51.2),
    "europarl": (27.4, 24.9),
    "tanaka": (40.4, 32.4),
    "tatoeba-zh": (33.1, 28.7),
}
NETWORKS = [(96, 600_000), (256, 4_000_000), (384, 4_000_000)]  # size, budget


@cache
def warm_up(folder: Path, code: Path = HERE) -> None:
    """Fill the compile cache."""
    for preset in "course", "best":
        run("starter", folder / f"warm-{code.name}-{preset}", "--preset", preset, code=code)


@cache
def best(corpus: str, folder: Path, seed: int) -> Run:
    """Seeds share the stages that draw no random numbers, so only the first run is a whole one."""
    warm_up(folder)
    return run(corpus, folder / corpus, "--preset", "best", "--seed", seed)


def released(folder: Path) -> Path:
    """Unpack the release from git's history."""
    archive = subprocess.run(
        ["git", "archive", "--format=zip", RELEASE], cwd=HERE, stdout=subprocess.PIPE
    )
    if archive.returncode:
        sys.exit(f"Commit {RELEASE} is timed too, so run this in a clone with its whole history.")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder / RELEASE)
    return folder / RELEASE


def speed(folder: Path) -> Iterator[Row]:
    """Run the release and the present code in turn."""
    warm_up(folder, code := released(folder))
    for corpus, stated in SIDE_BY_SIDE.items():
        old = run(corpus, folder / f"{corpus}-{RELEASE}", "--preset", "best", code=code)
        new = best(corpus, folder, 0)
        share, lead = new.seconds / old.seconds, stated.moses_seconds / stated.release_seconds
        times = (f"{own.seconds:.1f} s, {own.cpu_seconds:.0f} CPU-s" for own in (new, old))
        yield Row(f"whole run, {corpus}", next(times), peer=f"{RELEASE} {next(times)}")
        yield Row(f"as a share of {RELEASE}'s", f"{share:.2f}", "0.55", met=share <= 0.55)
        yield Row(
            "times Moses's speed", f"{lead / share:.1f}", peer=f"{RELEASE} {lead:.1f} (stated)"
        )
        yield Row("test BLEU, seed 0", f"{new.bleu:.2f}", peer=f"{RELEASE} {old.bleu:.2f}")
        peers = f"{RELEASE} {old.gigabytes:.2f} GB, Moses {stated.moses_gigabytes} GB (stated)"
        sizes = [
            at_most("peak memory", new.gigabytes, 0.6, "GB", peers),
            at_most("model on disk", new.megabytes, 100, "MB", f"{RELEASE} {old.megabytes:.0f} MB"),
        ]
        yield from (r if corpus == "europarl" else r._replace(target="", met=None) for r in sizes)


def quality(folder: Path) -> Iterator[Row]:
    """Score each test set, with several seeds."""
    for corpus, (target, moses) in QUALITY.items():
        runs = [best(corpus, folder, seed) for seed in range(SEEDS)]
        mean = statistics.mean(own.bleu for own in runs)
        scores = f"{mean:.2f} ({', '.join(f'{own.bleu:.2f}' for own in runs)})"
        what = f"test BLEU on {corpus}, mean of {SEEDS} seeds"
        yield Row(what, scores, f"{target}", f"Moses {moses} (stated)", mean >= target)
        yield Row("without the second pass", f"{runs[0].report['ladder'][-2]['bleu']:.2f}")


def networks(folder: Path) -> Iterator[Row]:
    """Trade time for BLEU on Europarl: no second pass, and then ever larger networks."""
    warm_up(folder)
    choices = [("--no-second-pass",)] + [
        ("--set", f"network_size={size}", "--set", f"network_budget={budget}")
        for size, budget in NETWORKS
    ]
    for n, flags in enumerate(choices):
        done = run("europarl", folder / f"networks{n}", "--preset", "best", *flags)
        scores = f"dev BLEU {done.report['dev']['bleu']:.2f}, test {done.bleu:.2f}"
        yield Row(f"europarl `{' '.join(flags)}`", f"{scores}; {done.seconds:.0f} s")
