"""The starter model, trained on first use and kept in the user's cache."""

import logging
from contextlib import suppress

from filelock import FileLock

from smt.core import InputError
from smt.corpus.catalogue import load_corpus
from smt.corpus.downloads import cache_folder
from smt.corpus.folders import digest
from smt.corpus.renaming import remove
from smt.model.directory import load_model
from smt.model.engines import engine_named
from smt.model.recipe import Recipe
from smt.model.translator import Model
from smt.pipeline.data.tokenizing import bitext_fingerprint
from smt.pipeline.presets import COURSE
from smt.pipeline.stages import CODE, code_digest


def starter_model(recipe: Recipe = COURSE, engine: str = "fast") -> Model:
    """Return the recipe as trained on the starter corpus."""
    corpus = load_corpus("starter")
    texts = map(bitext_fingerprint, (corpus.train, corpus.dev))
    version = digest([repr(recipe), engine, *texts, *map(code_digest, CODE)])
    cache = cache_folder()
    out = cache / "starter" / version
    with FileLock(cache / "starter" / f"{version}.lock"):  # a second caller waits for the first
        with suppress(InputError):  # a model that is missing or damaged is trained again
            return load_model(out / "model", engine_named(engine))
        from smt.pipeline.run import run

        logging.getLogger(__name__).info("Training the starter model. This happens once.")
        remove(out / "model")
        run(corpus, recipe, out, engine=engine)
    return load_model(out / "model", engine_named(engine))
