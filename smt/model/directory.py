"""The model directory: a manifest, and a folder for each part. It holds no pickle and no path."""

import json
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any

from smt.core import InputError, SmtError
from smt.corpus.files import read_text, writing
from smt.corpus.folders import (
    check_vacant,
    copy_folder,
    drafting,
    files_in,
    first_fault,
    inventory,
    locked,
)
from smt.model.engines import Engine
from smt.model.recipe import Recipe
from smt.model.translator import Model

FORMAT = 2  # format 1 has no narrow files, and the same readers open it
MANIFEST = "manifest.json"
NEEDED = ("tokenizer", "table")  # the parts that every model has
AGAIN = "Copy the model again, or train it again."


def save_model(
    model: Model, folder: Path, before_replacing: Callable[[], object] = lambda: None
) -> None:
    """Write the model, in place of any that is there. The caller holds the lock."""
    check_replaceable(folder)
    with drafting(folder) as draft:
        for name, source in model.parts.items():
            copy_folder(source, draft / name)
        write_manifest(model, draft, inventory(draft))
        before_replacing()


def save_weights(model: Model, folder: Path) -> None:
    """Record new weights in the directory that the model came from."""
    write_manifest(model, folder, read_manifest(folder)["files"])


def write_manifest(model: Model, folder: Path, files: Any) -> None:
    from importlib.metadata import version

    manifest = {
        "format": FORMAT,
        "written_by": f"smt-lab {version('smt-lab')}",
        "weights": dict(model.weights),
        "second_weights": dict(model.second_weights),
        "recipe": model.recipe.to_json(),
        "parts": list(model.parts),
        "files": files,
    }
    with writing(folder / MANIFEST) as stream:
        print(json.dumps(manifest, ensure_ascii=False, indent=1), file=stream)


def load_model(folder: Path, engine: Engine) -> Model:
    """Open a model directory, or a run's folder that holds one, after checking its files."""
    folder = model_folder(folder)
    manifest = read_manifest(folder)
    try:
        if fault := first_fault(folder, manifest["files"]):
            raise InputError(folder, None, f"This model is damaged: {fault}.", AGAIN)
        parts = {name: folder.resolve() / inside(name) for name in manifest["parts"]}
        if empty := [n for n in parts if not any(f.startswith(f"{n}/") for f in manifest["files"])]:
            raise KeyError(empty[0])
        for name in NEEDED:
            if name not in parts:
                raise KeyError(name)
        model = Model.of(Recipe.from_json(manifest["recipe"]), parts, engine)
        first, second = (numbers(manifest[key]) for key in ("weights", "second_weights"))
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError, SmtError) as error:
        cause = f"This manifest is damaged at {str(error).rstrip('.')}."
        raise InputError(folder / MANIFEST, None, cause, AGAIN) from None
    return replace(model, weights=first, second_weights=second)


def model_folder(folder: Path) -> Path:
    inner = folder / "model"
    return inner if not (folder / MANIFEST).exists() and (inner / MANIFEST).exists() else folder


def read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / MANIFEST
    if not path.is_file():
        cause = (
            f"This is not a model: it has no {MANIFEST}." if folder.exists() else "No such model."
        )
        raise InputError(folder, None, cause, "Give what `smt run` or `smt import` wrote.")
    try:
        manifest = json.loads(read_text(path))
        is_newer = manifest["format"] > FORMAT
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(path, None, "This manifest is cut short or damaged.", AGAIN) from None
    if is_newer:
        cause = f"This model has format {manifest['format']}; this smt-lab reads up to {FORMAT}."
        raise InputError(folder, None, cause, "It is from a newer version: upgrade smt-lab.")
    return manifest


def inside(name: str) -> PurePosixPath:
    path = PurePosixPath(name)
    if path.is_absolute() or ".." in path.parts:
        raise ValueError(repr(name))
    return path


def numbers(weights: dict[str, Any]) -> dict[str, float]:
    for name, value in weights.items():
        if not isinstance(value, int | float) or not math.isfinite(value):
            raise ValueError(f"the weight {name!r}")
    return {name: float(value) for name, value in weights.items()}


def check_replaceable(folder: Path) -> None:
    """Refuse to replace a folder that holds anything but a model that this version can read."""
    if not (folder / MANIFEST).is_file():
        return check_vacant(folder, "Give --out a new or empty folder.")
    try:
        own = {MANIFEST, *read_manifest(folder).get("files", ())}
    except InputError as error:
        raise InputError(
            error.path, None, error.cause, "Move it, or choose another --out."
        ) from None
    if foreign := [name for name in files_in(folder) if name not in own and not is_draft(name)]:
        cause = f"{foreign[0]} is no part of this model, and would be lost with it."
        raise InputError(folder, None, cause, "Move it, or choose another --out.")
    return None


def is_draft(name: str) -> bool:
    return name.startswith(f".{MANIFEST}.") and name.endswith(".partial")


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """Be the only writer of a model directory. The lock lies beside it, since it gets replaced."""
    place = folder.resolve()
    place.parent.mkdir(parents=True, exist_ok=True)
    with locked(place.with_name(f".{place.name}.lock"), folder):
        yield
