"""The texts of the domain-shift experiment, and how far each lies from the training text."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext, read_bitext_files
from smt.corpus.catalogue import catalogue, fetch
from smt.corpus.corpora import Bitext, Corpus
from smt.experiments.findings import Row, Table
from smt.experiments.lab import part
from smt.model.sentences import Text
from smt.model.sides import side_models
from smt.model.translator import Model
from smt.pipeline.diagnosis import coverage
from smt.text.languages import Languages
from smt.text.tokenizer import Tokenizer

NEWS = "ntrex"
EIGHTHS = 8  # of the other domain's text: two to tune on, one to hold out, five to test on


class Domain(NamedTuple):
    tuning: Text
    held_out: Text


def other_domain(prefix: str | None, languages: Languages, encoding: str | None) -> Bitext:
    """Return the user's raw text, or else NTREX's news, in the order of its documents."""
    if prefix:
        text = read_bitext(prefix, languages, encoding).without_empty(prefix)
        if len(text) < EIGHTHS:
            raise SmtError(f"{prefix} has {len(text)} pairs. Give at least {EIGHTHS}.")
        return text
    entry = catalogue()[NEWS]
    if tuple(entry.languages) != languages:
        raise SmtError(
            f"NTREX is {'-'.join(entry.languages)}, but this corpus is {'-'.join(languages)}. "
            "Give text of another domain with --other."
        )
    paths = fetch(entry)
    return read_bitext_files([paths[name] for name in entry.parts["train"]], languages)


def domains(
    tokenizer: Tokenizer, corpus: Corpus, name: str, other: Bitext
) -> tuple[dict[str, Domain], dict[str, Text]]:
    """Return the sets to tune on, the training domain's first, and the sets to test on.

    The other text is cut in order, so that at most one document lies on both sides of a cut.
    """
    of_targets = replace(tokenizer, source=tokenizer.target)
    raw = Text(
        list(map(tokenizer.tokenize, other.sources)), list(map(of_targets.tokenize, other.targets))
    )
    dev, eighth = Text(*tokenizer.sentences(corpus.dev)), len(other) // EIGHTHS
    home = Domain(part(dev, slice(0, None, 2)), part(dev, slice(1, None, 2)))
    away = Domain(part(raw, slice(2 * eighth)), part(raw, slice(2 * eighth, 3 * eighth)))
    both = Domain(home.tuning + away.tuning, home.held_out + away.held_out)
    own = {"test": corpus.test, **corpus.extra_tests}
    tests = {key: Text(*tokenizer.sentences(text)) for key, text in own.items()}
    tests[f"{name} test"] = part(raw, slice(3 * eighth, None))
    return {"dev": home, name: away, "both": both}, tests


def distances(
    model: Model, train: Text, devs: Mapping[str, Domain], tests: Mapping[str, Text]
) -> Table:
    known = {"source": train.sources, "target": train.targets}
    words = {side: set(chain.from_iterable(sentences)) for side, sentences in known.items()}
    lms = side_models(model.parts)

    def row(name: str, text: Text) -> Row:
        cells: Row = {"set": name, "sentences": len(text.sources)}
        for side, sentences in ("source", text.sources), ("target", text.targets):
            found = coverage(sentences, words[side], lms[side])
            cells[f"{side} unknown, %"] = found["unknown_rate"]
            cells[f"{side} perplexity"] = found["perplexity"]
        return cells

    sets = {f"{name}, tuned on": own.tuning for name, own in devs.items() if name != "both"}
    note = (
        "Running words that the training text lacks, and the perplexity of its "
        f"{lms['source'].order}-gram models, unknown words included."
    )
    return Table("The sets", note, [row(*named) for named in {**sets, **tests}.items()])
