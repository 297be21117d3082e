"""Write a model's first pass as Moses's files: a moses.ini, text tables and ARPA models."""

import logging
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from smt.core import BOS, EOS, SmtError
from smt.corpus.files import writing
from smt.corpus.folders import check_vacant, drafting
from smt.corpus.formats.arpa import write_arpa
from smt.corpus.formats.moses_tables import TableRow, format_row
from smt.corpus.formats.named_values import format_number
from smt.engine.lm.model import FlatLM
from smt.lm import NgramModel
from smt.model.directory import claimed
from smt.model.moses import COPY_PENALTY, PLAIN, REORDERING_TYPES
from smt.model.translator import Model
from smt.phrases.reordering.orientations import orientation_features
from smt.phrases.table import COPY_FEATURES

FACTORS = "input-factor=0 output-factor=0"

Function = tuple[str, str, str, Sequence[float]]  # its kind, name, settings and weights


def export_moses(model: Model, out: Path, partial: bool = False) -> None:
    """With `partial`, leave out what Moses has no text format for, instead of refusing."""
    check_vacant(out, "Give --out a new or empty folder.")
    logger = logging.getLogger(__name__)
    lms = {name: lm for name, lm in model.lms.items() if len(lm.vocabulary) == len(lm.symbols)}
    if lost := [*(name for name in model.lms if name not in lms), *model.system.sparse]:
        if not partial:
            raise SmtError(
                f"Moses's formats have no place for {', '.join(lost)}. Train without, or give "
                "--partial and tune the exported model again."
            )
        logger.info(f"Left out: {', '.join(lost)}. The other weights need tuning again.")
    if model.second_weights:
        logger.info("Moses has no second pass, so this is the first pass alone.")
    if model.table.approximate:
        logger.warning(
            "Warning: this model is from smt-lab 0.1.0 and approximates hierarchical reordering, "
            "so Moses will score some orders differently. Train or import it again to agree."
        )
    columns = [name for name in model.table.names if name not in PLAIN.values()]
    with claimed(out), drafting(out) as draft:
        write_tables(model, columns, draft)
        for number, lm in enumerate(lms.values()):
            write_arpa(draft / f"lm{number}.arpa.gz", at_least_bigram(lm))
        with writing(draft / "moses.ini") as stream:
            stream.write(moses_ini(model, list(functions(model, columns, lms))))


def write_tables(model: Model, columns: list[str], folder: Path) -> None:
    """Moses takes the logarithm of every score, so a feature that is 1 here is written as e."""

    def exp(values: Iterable[float]) -> tuple[float, ...]:
        return tuple(map(math.exp, values))

    with ExitStack() as stack:
        phrases = stack.enter_context(writing(folder / "phrase-table.gz"))
        if model.table.reordering:
            moves = stack.enter_context(writing(folder / "reordering-table.gz"))
        for source, option in model.table.entries():
            scores = exp(option.features[name] for name in columns)
            phrases.write(format_row(TableRow(source, option.target, scores, option.links)))
            if any(option.orientations):
                moves.write(format_row(TableRow(source, option.target, exp(option.orientations))))


def at_least_bigram(lm: FlatLM) -> FlatLM | NgramModel:
    """KenLM reads no unigram model. One bigram that says nothing new satisfies it."""
    if lm.order > 1:
        return lm
    unigrams = NgramModel.of(lm.entries()).log_probabilities
    return NgramModel({**unigrams, (BOS, EOS): unigrams[(EOS,)]}, {})


def functions(model: Model, columns: list[str], lms: dict[str, FlatLM]) -> Iterator[Function]:
    def weights(*names: str) -> list[float]:
        return [model.weights.get(name, 0.0) for name in names]

    # A penalty that the table lacks reaches copied words only, so it belongs to theirs.
    only_copies = {n: v for n, v in COPY_FEATURES.items() if n not in model.table.names}
    copying = sum(value * model.weights.get(name, 0.0) for name, value in only_copies.items())
    yield "UnknownWordPenalty", "UnknownWordPenalty0", "", [copying / COPY_PENALTY]
    for kind, name in PLAIN.items():
        yield kind, f"{kind}0", "", [0.0] if name in only_copies else weights(name)
    limit = f"table-limit={model.system.options}"
    settings = f"num-features={len(columns)} path=phrase-table.gz {FACTORS} {limit}"
    yield "PhraseDictionaryMemory", "TranslationModel0", settings, weights(*columns)
    if moves := orientation_features(model.table.reordering):
        kind = f"type={REORDERING_TYPES[model.table.reordering or '']}-allff"
        settings = f"num-features={len(moves)} {kind} {FACTORS} path=reordering-table.gz"
        yield "LexicalReordering", "LexicalReordering0", settings, weights(*moves)
    for number, (name, lm) in enumerate(lms.items()):
        settings = f"factor=0 path=lm{number}.arpa.gz order={max(lm.order, 2)}"
        yield "KENLM", f"LM{number}", settings, weights(name)


def moses_ini(model: Model, declared: list[Function]) -> str:
    sections = {
        "input-factors": ["0"],
        "mapping": ["0 T 0"],
        "distortion-limit": [str(model.system.distortion_limit)],
        "feature": [f"{kind} name={name} {rest}".strip() for kind, name, rest, _ in declared],
        "weight": [f"{name}= {' '.join(map(format_number, w))}" for _, name, _, w in declared],
    }
    return "\n".join(f"[{title}]\n" + "\n".join(lines) + "\n" for title, lines in sections.items())
