"""What the first pass searches with: a phrase table, language models, and its limits."""

import uuid
from dataclasses import dataclass, field, fields
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from smt.core import InputError, LanguageModel
from smt.engine.lm.model import FlatLM
from smt.engine.phrases.table import FlatTable
from smt.phrases import Reordering
from smt.phrases.reordering.orientations import orientation_features
from smt.phrases.table import COPY_FEATURES


@dataclass(frozen=True)
class System:
    """Only its paths travel to another process, which loads the files once and keeps them."""

    table_folder: Path
    lm_folders: tuple[tuple[str, Path], ...]  # each with the name of its feature
    distortion_limit: int
    options: int
    sparse: tuple[str, ...]
    # A worker may outlive the model at these paths, and must not take the next one for it.
    stamp: str = field(default_factory=lambda: uuid.uuid4().hex)

    @cached_property
    def table(self) -> FlatTable:
        if not self.table_folder.is_dir():
            remedy = "A model must stay in place, and a cluster's workers must see it there too."
            raise InputError(self.table_folder, None, "This folder is not there.", remedy)
        return FlatTable.load(self.table_folder)

    @cached_property
    def lms(self) -> dict[str, FlatLM]:
        return {name: FlatLM.load(folder) for name, folder in self.lm_folders}

    @cached_property
    def readable_lms(self) -> dict[str, LanguageModel]:
        return {name: lm.readable() for name, lm in self.lms.items()}

    @property
    def reordering(self) -> Reordering:
        return Reordering(self.distortion_limit, self.table.reordering, self.table.approximate)

    @property
    def feature_names(self) -> list[str]:
        """The dense features that can tell two translations apart."""
        moves = ["distortion"] if self.distortion_limit else []
        moves += orientation_features(self.table.reordering)
        return list(dict.fromkeys([*self.table.names, *COPY_FEATURES, *self.lms, *moves]))

    def __reduce__(self) -> tuple[Any, ...]:
        return _kept, tuple(getattr(self, key.name) for key in fields(self))


@lru_cache(maxsize=1)
def _kept(*values: Any) -> System:
    return System(*values)
