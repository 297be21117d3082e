"""Make a corpus of a user's own files: check them, and hold pairs out where a part is missing."""

import logging
from dataclasses import replace
from pathlib import Path

from smt.core import Alignment, SmtError
from smt.corpus.bitexts import read_bitext
from smt.corpus.charsets import FilePath, shown
from smt.corpus.checks import show_first_pair, warn_about, warn_about_overlap
from smt.corpus.corpora import Bitext, Corpus, hold_out
from smt.corpus.formats.pharaoh import check_links, read_alignments
from smt.corpus.parallel import match_lengths
from smt.corpus.relinking import across_odd_spaces, relinked
from smt.text.languages import Languages
from smt.text.splitting import split, split_as_moses

_MOST_HELD_OUT = 1_000

logger = logging.getLogger(__name__)


def read_corpus(
    train: FilePath,
    dev: FilePath | None,
    test: FilePath | None,
    languages: Languages,
    alignment: FilePath | None = None,
    tokenized: bool = False,
    encoding: str | None = None,
    show: bool = False,
) -> Corpus:
    """Return the corpus. Each part is what `read_bitext` takes; `alignment` links `train`."""
    paths = {"train": train, "dev": dev, "test": test}
    parts = {part: read_bitext(p, languages, encoding) for part, p in paths.items() if p}
    if alignment is not None:
        parts["train"] = with_alignment(parts["train"], train, alignment, encoding)
    if parts["train"].alignments is not None:
        links, tokenized = _links(parts["train"], languages, tokenized, alignment or train)
        parts["train"] = replace(parts["train"], alignments=links)
    for part, text in parts.items():
        if show:
            show_first_pair(text, languages, shown(paths[part] or part))
        warn_about(text, languages, shown(paths[part] or part))
    if not tokenized and _looks_tokenized(parts["train"]):
        logger.info("%s looks tokenised. --tokenized keeps its tokens as they are.", shown(train))
    warn_about_overlap(parts["train"], {p: text for p, text in parts.items() if p != "train"})
    return Corpus(Path(train).name, languages, tokenized, *complete(parts))


def with_alignment(
    text: Bitext, path: FilePath, alignment: FilePath, encoding: str | None = None
) -> Bitext:
    """Return the text that was read from `path` with the links in the file `alignment`."""
    pairs = [source or target for source, target in zip(text.sources, text.targets, strict=True)]
    _, links = match_lengths([path, alignment], [pairs, read_alignments(alignment, encoding)])
    return Bitext(text.sources[: len(links)], text.targets[: len(links)], links)


def complete(parts: dict[str, Bitext]) -> tuple[Bitext, Bitext, Bitext]:
    """Return train, dev and test: empty pairs skipped, and missing parts taken from train."""
    parts = {p: text if p == "test" else text.without_empty(p) for p, text in parts.items()}
    if missing := [part for part in ("dev", "test") if part not in parts]:
        whole = parts.pop("train")
        size = max(1, min(_MOST_HELD_OUT, len(set(whole.sources)) // 10))
        given = [line for text in parts.values() for line in text.sources]
        parts["train"], held = hold_out(whole, size * len(missing), given)
        if len(held) < size * len(missing) or not parts["train"]:
            raise SmtError(
                f"The {len(whole):,} training pairs are too few or too alike to hold some out. "
                "Give more, or give --dev and --test."
            )
        for n, part in enumerate(missing):
            parts[part] = replace(held.select(range(n * size, (n + 1) * size)), alignments=None)
        repeats = len(whole) - len(held) - len(parts["train"])
        logger.info(
            f"No {' or '.join(missing)} set was given, so {size:,} pairs are held out for "
            f"{'each' if len(missing) > 1 else 'it'}"
            + (f", and {repeats:,} that repeat their sentences are dropped" if repeats else "")
            + f". {len(parts['train']):,} pairs are left to train on."
        )
    return parts["train"], parts["dev"], parts["test"]


def _links(
    text: Bitext, languages: Languages, tokenized: bool, path: FilePath
) -> tuple[list[Alignment], bool]:
    """Return the links, checked, and whether they count the text's own tokens rather than ours."""
    alignments = text.alignments or []
    own = text.sentences(languages, tokenized=True)
    ours = own if tokenized else text.sentences(languages, tokenized=False)
    alike = all(list(map(len, a)) == list(map(len, b)) for a, b in zip(own, ours, strict=True))
    if not alike:
        rows = zip(*own, alignments, strict=True)
        if tokenized := all(j < len(s) and i < len(t) for s, t, links in rows for j, i in links):
            logger.info("The links count the text's own words, so it is taken as tokenised.")
    if tokenized or alike:
        alignments = across_odd_spaces(text.sources, text.targets, alignments, path)
    if not tokenized:
        alignments = _across_versions(text, languages, alignments, path)
    check_links(*(own if tokenized else ours), alignments, path)
    return alignments, tokenized


def _across_versions(
    text: Bitext, languages: Languages, alignments: list[Alignment], path: FilePath
) -> list[Alignment]:
    """Return links for today's tokens, also if they were made for those of version 0.1.0."""
    old, new = {}, {}
    for row, lines in enumerate(zip(text.sources, text.targets, strict=True)):
        was, now = (
            (cut(lines[0], languages[0]), cut(lines[1], languages[1]))
            for cut in (split_as_moses, split)
        )
        if was != now:
            old[row], new[row] = was, now
    what = "the tokens of smt-lab 0.1.0, which cut some words otherwise"
    remedy = "To leave no doubt, give the very tokens that were aligned, with --tokenized."
    return relinked(alignments, old, new, path, what, remedy)


def _looks_tokenized(text: Bitext) -> bool:
    sample = text.sources[:500] + text.targets[:500]
    apart = sum(line.endswith((" .", " 。")) for line in sample)
    return 2 * apart > sum(line.endswith((".", "。")) for line in sample)
