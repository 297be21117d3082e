"""A 3-gram model of each side of the training text, to judge how far another text lies from it.

The models would take ten times the room of the sentences, and are seldom asked for. So a model
directory keeps the sentences, each side sorted on its own, and they are estimated when needed.
"""

import gzip
from collections.abc import Mapping
from pathlib import Path

from smt.engine.lm import estimate
from smt.engine.lm.model import FlatLM
from smt.model.sentences import Text

SIDES = ("source", "target")
ORDER = 3


def keep_sides(text: Text, folder: Path) -> None:
    for side, sentences in zip(SIDES, (text.sources, text.targets), strict=True):
        lines = "\n".join(sorted(map(" ".join, sentences)))
        (folder / f"{side}.txt.gz").write_bytes(gzip.compress(lines.encode(), 3, mtime=0))


def side_models(parts: Mapping[str, Path]) -> dict[str, FlatLM]:
    """Return the model of each side. Format 1 stored the models; an imported model has none."""
    if "diagnosis" not in parts:
        stored = {side: parts.get(f"diagnosis/{side}") for side in SIDES}
        return {side: FlatLM.load(folder) for side, folder in stored.items() if folder}

    def model(side: str) -> FlatLM:
        lines = gzip.decompress((parts["diagnosis"] / f"{side}.txt.gz").read_bytes()).split(b"\n")
        return estimate.train([line.decode().split() for line in lines], ORDER)

    return {side: model(side) for side in SIDES}
