"""Training on a generated corpus: the Europarl sample ten times over.

In every copy but the first, all words outside the 300 commonest get the copy's number as a suffix.
So the vocabulary and the phrase table keep growing in step with the corpus, which is harder than
real text. Dev and test stay the same.
"""

import shutil
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Row, Run, at_most, folder_in, run
from benchmarks.runs import RELEASE, best

COPIES, KEPT_WORDS = 10, 300


def generate(original: Path, copies: int, folder: Path) -> Path:
    shutil.copytree(original, folder, copy_function=shutil.copyfile)
    for name in "train.fr", "train.en":
        sentences = [line.split() for line in (original / name).read_text("utf-8").splitlines()]
        common = dict(Counter(w for words in sentences for w in words).most_common(KEPT_WORDS))
        with (folder / name).open("a", encoding="utf-8") as stream:
            for copy in range(1, copies):
                for words in sentences:
                    print(*(w if w in common else f"{w}_{copy}" for w in words), file=stream)
    return folder


def stages(done: Run) -> str:
    seconds = done.report["seconds"]
    return ", ".join(f"{kind} {seconds[kind]:.0f}" for kind in ("align", "phrases", "lm", "tune"))


def scale(folder: Path) -> Iterator[Row]:
    """Run preset `best` on the sample, and on ten times as much."""
    once = best("europarl", folder, 0)
    corpus = generate(folder_in("SMT_DATA", "europarl"), COPIES, folder / "generated")
    large = run(corpus, folder / "scale", "--preset", "best")
    what = f"europarl {COPIES} times over, peak memory"
    yield at_most(what, large.gigabytes, 2, "GB", f"{RELEASE} 4.5 GB (stated)")
    took = f"{large.seconds:.0f} s, {large.cpu_seconds:.0f} CPU-s"
    yield at_most(f"its time ({took})", large.seconds / once.seconds, COPIES, "times europarl's")
    yield Row("seconds of its stages", stages(large), peer=f"europarl: {stages(once)}")
    yield Row("its model on disk", f"{large.megabytes:.0f} MB")
