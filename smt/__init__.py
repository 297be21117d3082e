"""Phrase-based statistical machine translation, as a system and as a six-week course.

    import smt
    smt.load("runs/starter/model").translate("Je voudrais un café.")

The sheets are the packages `lexicon`, `search`, `metrics`, `phrases`, `tuning`, `lm` and `rerank`.
Importing `smt` imports none of them.
"""

import os
import sys
from typing import TYPE_CHECKING

from smt._moved import OldNames

if TYPE_CHECKING:
    from smt.model.translator import Model

__all__ = ["load"]

sys.meta_path.insert(0, OldNames())


def load(path: str | os.PathLike[str], engine: str = "fast") -> "Model":
    """Open a model that `smt run` or `smt import` wrote. The other engine is "reference"."""
    from pathlib import Path

    from smt.model.directory import load_model
    from smt.model.engines import engine_named

    return load_model(Path(path), engine_named(engine))
