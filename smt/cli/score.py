"""`smt score`: BLEU, WER, PER and NIST of a file of translations."""

import json
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from smt.cli.options import EncodingOption, JsonOption, OutOption
from smt.core import InputError, Sentence


class Tokenizer(StrEnum):
    MTEVAL = "13a"
    NONE = "none"
    CHARACTERS = "char"


TokenizeOption = Annotated[
    Tokenizer,
    typer.Option(
        "--tokenize",
        help="13a splits off punctuation, none takes tokens as they stand, "
        "char suits Chinese and Japanese.",
    ),
]
LowercaseOption = Annotated[bool, typer.Option("--lowercase", help="Ignore case.")]


def command(
    hypothesis: Annotated[Path, typer.Argument(metavar="HYP", help="The translations.")],
    references: Annotated[
        list[Path], typer.Argument(metavar="REF...", help="One file for each reference.")
    ],
    tokenize: TokenizeOption = Tokenizer.MTEVAL,
    lowercase: LowercaseOption = False,
    as_json: JsonOption = False,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Score translations against references: BLEU, WER, PER and NIST."""
    from smt.corpus.files import writing
    from smt.metrics import PER, WER, corpus_bleu, nist_metric, signature

    (given,), wanted = read_test_set([hypothesis], references, tokenize, lowercase, encoding)
    scores = {"bleu": corpus_bleu(given, wanted)}
    scores |= {m.name: m.corpus_score(given, wanted) for m in (WER, PER, nist_metric(wanted))}
    settings = signature(len(references), tokenize, lowercase)
    with writing(out) as stream:
        if as_json:
            print(json.dumps({**scores, "signature": settings}), file=stream)
        else:
            for name, score in scores.items():
                print(f"{name.upper():4} {score:7.{decimals(name)}f}", file=stream)
            print(settings, file=stream)


def decimals(metric: str) -> int:
    return 4 if metric == "nist" else 2


def read_test_set(
    outputs: Sequence[Path],
    references: Sequence[Path],
    tokenize: Tokenizer,
    lowercase: bool,
    encoding: str | None,
) -> tuple[list[list[Sentence]], list[list[Sentence]]]:
    """Return the sentences of each output file, and the references of each sentence."""
    from smt.corpus.files import split_words
    from smt.corpus.parallel import read_together, references_by_sentence
    from smt.metrics.reporting.tokenizers import TOKENIZERS

    def words(line: str, path: Path, number: int) -> Sentence:
        tokens = TOKENIZERS[tokenize](line.lower() if lowercase else line)
        return split_words(" ".join(tokens), path, number)

    paths = [*outputs, *references]
    files = [
        [words(line, path, number) for number, line in enumerate(lines, 1)]
        for path, lines in zip(paths, read_together(paths, encoding), strict=True)
    ]
    if not any(map(any, files[len(outputs) :])):
        remedy = "Give a reference translation on each line."
        raise InputError(references[0], None, "There are no words to score against.", remedy)
    return files[: len(outputs)], references_by_sentence(files[len(outputs) :])
