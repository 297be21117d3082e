"""Training on generated corpora of growing size.

Each is Multi30k over and over. In every copy but the first, all words outside the hundred
commonest get the copy's number as a suffix. So the vocabulary and the phrase table keep growing in
step with the corpus, which is harder than real text.
"""

import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.measuring import THREADS, Bench, Row, whole_process
from smt.corpus.catalogue import load_corpus

SIZES = (29_000, 290_000, 1_000_000)


def generate(lines: Sequence[str], size: int, path: Path) -> None:
    sentences = [line.split() for line in lines]
    common = dict(Counter(word for words in sentences for word in words).most_common(100))
    with path.open("w", encoding="utf-8") as stream:
        for n in range(size):
            copy, row = divmod(n, len(sentences))
            words = (w if w in common or not copy else f"{w}{copy}" for w in sentences[row])
            print(*words, file=stream)


def scale(bench: Bench) -> Iterator[Row]:
    """Run preset `best` on 29,000, 290,000 and 1,000,000 generated pairs."""
    corpus = load_corpus("multi30k")
    for size in SIZES:
        flags: list[object] = ["--langs", "fr,en", "--tokenized", "--preset", "best"]
        for name, part in ("train", corpus.train), ("dev", corpus.dev), ("test", corpus.test):
            flags += [f"--{name}", bench.folder / name]
            for language, lines in ("fr", part.sources), ("en", part.targets):
                count = size if name == "train" else len(lines)
                generate(lines, count, bench.folder / f"{name}.{language}")
        out = bench.folder / f"scale{size}"
        _, seconds, memory = whole_process("run", *flags, "--out", out, "--jobs", THREADS)
        shutil.rmtree(out)  # gigabytes
        row = Row(
            f"preset best on {size:,} generated pairs", f"{seconds:.0f} CPU-s, {memory:.2f} GB"
        )
        yield row._replace(target="8 GB", met=memory <= 8) if size == max(SIZES) else row
