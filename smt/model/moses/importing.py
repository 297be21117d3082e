"""Make a model directory of a moses.ini. Whatever would be scored differently is refused."""

import logging
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from smt.corpus.formats.arpa import read_arpa
from smt.corpus.formats.moses_ini import read_moses_ini
from smt.corpus.formats.moses_tables import iter_table
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.lm import NgramModel
from smt.model.directory import check_replaceable, claimed, save_model
from smt.model.engines import engine_named
from smt.model.moses.configuration import Configuration, interpret
from smt.model.sentences import save_tokenizer
from smt.model.translator import Model
from smt.phrases import Option
from smt.phrases.table import Entry
from smt.text.languages import CODES, Languages, share_in_language
from smt.text.tokenizer import Tokenizer

LOWEST = -100.0  # Moses's floor for the logarithm of a probability


def import_moses(
    ini: Path, out: Path, languages: Languages | None = None, encoding: str | None = None
) -> None:
    found = interpret(read_moses_ini(ini, encoding))
    check_replaceable(out)
    with claimed(out), TemporaryDirectory() as scratch:
        parts = {name: Path(scratch, name) for name in ("tokenizer", "table")}
        recipe = found.recipe
        table = FlatTable.of(entries(found, encoding), recipe.features, recipe.reordering)
        table.save(parts["table"])
        for name, file in found.lms.items():
            parts[f"lms/{name}"] = Path(scratch, name)
            FlatLM.of(NgramModel.of(read_arpa(file, encoding))).save(parts[f"lms/{name}"])
        languages = languages or guess_languages(table)
        tokenizer = Tokenizer.learn(languages, table.source_words, table.target_words, True)
        save_tokenizer(tokenizer, parts["tokenizer"])
        save_model(Model.of(recipe, parts, engine_named("reference")), out)
    logging.getLogger(__name__).info(f"Imported {len(table):,} phrase pairs into {out}.")


def entries(found: Configuration, encoding: str | None) -> Iterator[Entry]:
    """Yield the phrase table's rows. A pair that the reordering table lacks scores 0 there."""
    orientations = {}
    if found.reordering_table:
        rows = iter_table(found.reordering_table, encoding, found.reordering_width)
        orientations = {(row.source, row.target): logarithms(row.scores) for row in rows}
    for row in iter_table(found.table, encoding, len(found.columns)):
        features = dict(zip(found.columns, logarithms(row.scores), strict=True))
        features |= {"word_penalty": -len(row.target), "phrase_penalty": 1}
        moves = orientations.get((row.source, row.target), ())
        yield row.source, Option(row.target, features, tuple(sorted(row.links)), moves)


def logarithms(probabilities: Sequence[float]) -> tuple[float, ...]:
    return tuple(max(math.log(p), LOWEST) if p else LOWEST for p in probabilities)


def guess_languages(table: FlatTable) -> Languages:
    """Tell each side's language by its commonest words. Tokenising raw text depends on it."""
    import numpy as np

    rows = np.linspace(0, len(table) - 1, 2000, dtype=np.int64)
    sides = zip(*((source, option.target) for source, option in table.entries(rows)), strict=True)
    guesses = []
    for phrases, fallback in zip(sides, ("source", "target"), strict=True):
        lines = list(map(" ".join, phrases))
        share, code = max((share_in_language(lines, code), code) for code in set(CODES.values()))
        guesses.append(code if share > 0.1 and code not in guesses else fallback)
    note = "No --langs was given, so the languages are taken to be %s,%s."
    logging.getLogger(__name__).info(note, *guesses)
    return guesses[0], guesses[1]
