"""`smt score`: BLEU, WER, PER, NIST, chrF and TER of a file of translations."""

import json
import logging
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from smt.cli.options import EncodingOption, JsonOption, OutOption
from smt.core import InputError, Sentence

if TYPE_CHECKING:
    from smt.corpus.segments import Column


class Tokenizer(StrEnum):
    MTEVAL = "13a"
    NONE = "none"
    CHARACTERS = "char"
    CHINESE = "zh"
    INTERNATIONAL = "intl"


TokenizeOption = Annotated[
    Tokenizer,
    typer.Option(
        "--tokenize",
        help="13a splits off ASCII's punctuation and intl that of any script; none takes tokens as "
        "they stand; char suits text without spaces; zh is char, but keeps Latin words whole.",
    ),
]
LowercaseOption = Annotated[bool, typer.Option("--lowercase", help="Ignore case.")]


def command(
    hypothesis: Annotated[Path, typer.Argument(metavar="HYP", help="The translations.")],
    references: Annotated[
        list[Path], typer.Argument(metavar="REF...", help="Text, SGML or WMT's XML.")
    ],
    tokenize: TokenizeOption = Tokenizer.MTEVAL,
    lowercase: LowercaseOption = False,
    with_ter: Annotated[bool, typer.Option("--ter/--no-ter", help="TER is slow.")] = True,
    as_json: JsonOption = False,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Score translations against references: BLEU, WER, PER, NIST, chrF and TER."""
    from smt.corpus.files import writing
    from smt.metrics import PER, WER, corpus_bleu, nist_metric, signature
    from smt.metrics.reporting.borrowed import LONGEST_FOR_TER, chrf, ter

    test = read_test_set([hypothesis], references, tokenize, lowercase, encoding)
    [given], wanted = test.outputs, test.references
    scores = {"bleu": corpus_bleu(given, wanted)}
    scores |= {m.name: m.corpus_score(given, wanted) for m in (WER, PER, nist_metric(wanted))}
    output, *others = lines = [column.lines for column in test.columns]
    borrowed = {"chrf": chrf(output, others, lowercase)}
    if with_ter and any(len(line.split()) > LONGEST_FOR_TER for side in lines for line in side):
        note = "TER is left out: a line has more than %d words, which would take it minutes."
        logging.getLogger(__name__).info(note, LONGEST_FOR_TER)
    elif with_ter:
        borrowed["ter"] = ter(output, others)
    settings = signature(len(others), tokenize, lowercase)
    with writing(out) as stream:
        if as_json:
            scores |= {name: one.score for name, one in borrowed.items()}
            signed = {f"{name}_signature": one.signature for name, one in borrowed.items()}
            print(json.dumps({**scores, "signature": settings, **signed}), file=stream)
        else:
            for name, score in scores.items():
                print(f"{name.upper():4} {score:7.{decimals(name)}f}", file=stream)
            for name, (score, own) in borrowed.items():
                print(f"{'chrF' if name == 'chrf' else 'TER':4} {score:7.2f}  {own}", file=stream)
            print(settings, file=stream)


def decimals(metric: str) -> int:
    return 4 if metric == "nist" else 2


class ScoredText(NamedTuple):
    outputs: list[list[Sentence]]  # of each system
    references: list[list[Sentence]]  # of each sentence
    columns: list["Column"]  # both, as they were written


def read_test_set(
    outputs: Sequence[Path],
    references: Sequence[Path],
    tokenize: Tokenizer,
    lowercase: bool,
    encoding: str | None,
) -> ScoredText:
    """Read and tokenise the files, with a warning where their words are not what they seem."""
    from smt.corpus.appearances import warn_if_in_pieces, warn_if_unsegmented
    from smt.corpus.files import split_words
    from smt.corpus.parallel import read_scored, references_by_sentence
    from smt.metrics.reporting.tokenizers import TOKENIZERS

    given, wanted = read_scored(outputs, references, encoding)
    files, warned = [], False
    for path, lines, _ in (*given, *wanted):
        cut = [" ".join(TOKENIZERS[tokenize](x.lower() if lowercase else x)) for x in lines]
        warn_if_in_pieces(lines, path)
        warned = warned or warn_if_unsegmented(
            cut, path, "Add --tokenize char (or zh for Chinese)."
        )
        files.append([split_words(line, path, number) for number, line in enumerate(cut, 1)])
    if not any(map(any, files[len(given) :])):
        remedy = "Give a reference translation on each line."
        raise InputError(references[0], None, "There are no words to score against.", remedy)
    by_sentence = references_by_sentence(files[len(given) :])
    return ScoredText(files[: len(given)], by_sentence, [*given, *wanted])
