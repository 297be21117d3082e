"""A 3-gram model of each side of the training text, to judge how far another text lies from it.

The models would take ten times the room of the sentences, and are seldom asked for. So a model
directory keeps the sentences, each side sorted on its own, and they are estimated when needed.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from smt.corpus.folders import read_json, write_json
from smt.engine.arrays import Ragged, Vocabulary, map_array, spell
from smt.engine.lm import estimate
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.narrow import narrowest
from smt.model.sentences import Text

SIDES = ("source", "target")
ORDER = 3


def keep_sides(text: Text, folder: Path) -> None:
    for side, sentences in zip(SIDES, (text.sources, text.targets), strict=True):
        vocabulary = Vocabulary()
        words, offsets = vocabulary.add(sorted(sentences))
        np.save(folder / f"{side}_words.npy", narrowest(words))
        np.save(folder / f"{side}_offsets.npy", offsets)
        write_json(folder / f"{side}.json", vocabulary.words)


def side_models(parts: Mapping[str, Path]) -> dict[str, FlatLM]:
    """Return the model of each side. Format 1 stored the models; an imported model has none."""
    if "diagnosis" not in parts:
        stored = {side: parts.get(f"diagnosis/{side}") for side in SIDES}
        return {side: FlatLM.load(folder) for side, folder in stored.items() if folder}

    def model(side: str) -> FlatLM:
        folder = parts["diagnosis"]
        text = Ragged(*(map_array(folder / f"{side}_{name}.npy") for name in ("words", "offsets")))
        return estimate.train(spell(text, read_json(folder / f"{side}.json")), ORDER)

    return {side: model(side) for side in SIDES}
