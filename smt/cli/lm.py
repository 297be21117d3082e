"""`smt lm`: train an n-gram language model, or measure one on a text."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import EncodingOption, Engine, EngineOption, JsonOption, OutOption
from smt.core import BOS, EOS, UNK, InputError, Sentence, SmtError

command = typer.Typer(help="Train an n-gram language model, or measure its perplexity.")

TextArgument = Annotated[
    Path, typer.Argument(metavar="TEXT", help="One sentence a line, tokens as they stand.")
]


class Smoothing(StrEnum):
    KNESER_NEY = "kneser-ney"
    WITTEN_BELL = "witten-bell"
    ADD_K = "add-k"


@command.command()
def train(
    text: TextArgument,
    order: Annotated[int, typer.Option(min=1, help="The length of the longest n-grams.")] = 4,
    smoothing: Annotated[
        Smoothing, typer.Option(help="How unseen n-grams get their probability.")
    ] = Smoothing.KNESER_NEY,
    k: Annotated[
        float | None, typer.Option("--k", help="What add-k adds to each count.  [default: 1]")
    ] = None,
    engine: EngineOption = Engine.FAST,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Estimate a model and write it in ARPA format."""
    from smt import lm
    from smt.corpus.formats.arpa import write_arpa

    if k is not None and smoothing != Smoothing.ADD_K:
        raise SmtError(f"--k means nothing to {smoothing}. Drop it, or add --smoothing add-k.")
    sentences = read_some_text(text, encoding)
    if engine == Engine.FAST and smoothing == Smoothing.KNESER_NEY:
        from smt.engine.lm import estimate

        write_arpa(out, estimate.train(sentences, order))
    else:
        write_arpa(out, lm.train(sentences, order, smoothing, 1.0 if k is None else k))


@command.command()
def score(
    arpa: Annotated[Path, typer.Argument(metavar="ARPA", help="The language model.")],
    text: TextArgument,
    as_json: JsonOption = False,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Print a text's perplexity, unknown words included, and how many words are unknown."""
    from smt.corpus.files import writing
    from smt.corpus.formats.arpa import read_arpa
    from smt.lm import NgramModel, perplexity

    if str(arpa) == str(text) == "-":
        raise SmtError("Only one file can be standard input (-). Give the other by name.")
    sentences = read_some_text(text, encoding)
    words = [word for sentence in sentences for word in sentence]
    needed = {BOS, EOS, UNK, *words}  # no other n-gram is ever asked for, and a model may be huge
    model = NgramModel.of(e for e in read_arpa(arpa, encoding) if needed.issuperset(e[0]))
    value, unknown = perplexity(model, sentences), sum(not model.knows(word) for word in words)
    with writing(out) as stream:
        if as_json:
            sizes = {"oov": unknown, "words": len(words), "sentences": len(sentences)}
            print(json.dumps({"perplexity": value, **sizes}), file=stream)
        else:
            print(f"perplexity {value:.6g}", file=stream)
            print(f"unknown words {unknown:,} of {len(words):,}", file=stream)


def read_some_text(path: Path, encoding: str | None) -> list[Sentence]:
    """Return the sentences. Blank lines at the end are not sentences; one in the middle is."""
    from smt.corpus.appearances import warn_if_odd, without_sentence_marks
    from smt.corpus.parallel import tokens_as_they_stand
    from smt.corpus.segments import sentence_batches

    lines = [line.strip() for batch in sentence_batches(path, encoding) for line in batch]
    lines = without_sentence_marks(lines, path)
    warn_if_odd(lines, path)
    sentences = tokens_as_they_stand(lines, path)
    while sentences and not sentences[-1]:
        sentences.pop()
    if not sentences:
        raise InputError(path, None, "There are no words here.", "Give one sentence on each line.")
    return sentences
