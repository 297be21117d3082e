"""Phrase-based statistical machine translation, as a system and as a six-week course.

    import smt
    smt.load("runs/starter/model").translate("Je voudrais un café.")

The sheets are the packages `lexicon`, `search`, `metrics`, `phrases`, `tuning`, `lm` and `rerank`.
Importing `smt` imports none of them.
"""

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from smt.pipeline.model import Model

__all__ = ["load"]


def load(path: str | os.PathLike[str], engine: str = "fast") -> "Model":
    """Open a model that `smt run` or `smt import` wrote. The other engine is "reference"."""
    from pathlib import Path

    from smt.pipeline.directory import load_model
    from smt.pipeline.engines import engine_named

    return load_model(Path(path), engine_named(engine))
