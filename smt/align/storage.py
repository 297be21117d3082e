"""An aligner on disk: one NumPy `.npz` archive of flat arrays, with a version and no pickle.

It names the models, and holds under `0/` and `1/` each one's word pairs, table values and
other fields. Each vocabulary is UTF-8 text, one word a line.
"""

import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from smt.align.aligner import Aligner
from smt.align.bitext import Array
from smt.align.competitive_linking import CompetitiveLinking
from smt.align.hmm import Hmm
from smt.align.ibm1 import Ibm1
from smt.align.ibm2 import Ibm2
from smt.align.ibm3 import Ibm3
from smt.align.table import TranslationTable, WordPairs
from smt.core import InputError
from smt.core.parsing import parsing
from smt.corpus.charsets import FilePath
from smt.corpus.files import replacing

VERSION = 1
KINDS: dict[str, Any] = {
    kind.__name__: kind for kind in (Ibm1, Ibm2, Ibm3, Hmm, CompetitiveLinking)
}


def save_aligner(aligner: Aligner, path: FilePath) -> None:
    """Write the file whole or not at all."""
    with replacing(Path(path)) as stream:
        np.savez(stream, **to_arrays(aligner))


def load_aligner(path: FilePath) -> Aligner:
    remedy = "Train one with `smt align SRC TGT --save FILE`."
    try:
        with parsing(), Path(path).open("rb") as stream, np.lib.npyio.NpzFile(stream) as arrays:
            version = int(arrays["aligner_version"])
            if version != VERSION:
                cause = f"The aligner has format {version}, but this program reads {VERSION}."
                raise InputError(path, None, cause, remedy)
            return from_arrays(arrays)
    except OSError as error:
        raise InputError(path, None, f"It cannot be read ({error.strerror}).", remedy) from error
    except (zipfile.BadZipFile, zlib.error, KeyError, ValueError, EOFError) as error:
        raise InputError(path, None, "This is no aligner, or it is damaged.", remedy) from error


def to_arrays(aligner: Aligner) -> dict[str, Any]:
    pairs = aligner.models[0].table.pairs
    arrays: dict[str, Any] = {
        "aligner_version": VERSION,
        "models": [type(model).__name__ for model in aligner.models],
        "source_words": np.frombuffer("\n".join(pairs.source_words).encode(), np.uint8),
        "target_words": np.frombuffer("\n".join(pairs.target_words).encode(), np.uint8),
    }
    for n, model in enumerate(aligner.models):
        arrays |= {f"{n}/keys": model.table.pairs.keys, f"{n}/values": model.table.values}
        arrays |= {f"{n}/{name}": getattr(model, name) for name in parameters(type(model))}
    return arrays


def from_arrays(arrays: Mapping[str, Array]) -> Aligner:
    words = [numbered(arrays["source_words"]), numbered(arrays["target_words"])]
    models = []
    for n, name in enumerate(arrays["models"]):
        pairs = WordPairs(words[n], words[1 - n], arrays[f"{n}/keys"])
        rest = [arrays[f"{n}/{parameter}"][()] for parameter in parameters(KINDS[name])]
        models.append(KINDS[name](TranslationTable(pairs, arrays[f"{n}/values"]), *rest))
    return Aligner(tuple(models))


def parameters(kind: Any) -> list[str]:
    return [field.name for field in fields(kind) if field.name != "table"]


def numbered(text: Array) -> dict[str, int]:
    return {word: n for n, word in enumerate(text.tobytes().decode().split("\n"))}
