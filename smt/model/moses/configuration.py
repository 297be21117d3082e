"""What a moses.ini asks for, in our terms: a recipe with weights, and the files to read."""

import logging
from dataclasses import dataclass
from pathlib import Path

from smt.core import InputError
from smt.corpus.formats.moses_ini import FeatureFunction, MosesIni
from smt.model.moses import COPY_PENALTY, PLAIN, REORDERING_TYPES
from smt.model.recipe import LONGEST_JUMP, Recipe
from smt.phrases.reordering.orientations import orientation_features

TABLE, REORDERING, UNKNOWN = "PhraseDictionaryMemory", "LexicalReordering", "UnknownWordPenalty"
LANGUAGE_MODELS = ("KENLM", "SRILM", "IRSTLM")
USUAL_COLUMNS = ("phrase_inverse", "lexical_inverse", "phrase_direct", "lexical_direct")
# A decoder sees phrases, so it treats word-based and phrase-based orientations alike.
MODELS = {kind: model for model, kind in REORDERING_TYPES.items()}
MODELS |= {"msd-bidirectional-fe": "word", "phrase-msd-bidirectional-fe": "word"}
UNDERSTOOD = {"feature", "weight", "distortion-limit", "input-factors", "mapping", "threads"}
ALL_OPTIONS = 1_000_000

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Configuration:
    recipe: Recipe
    table: Path
    columns: tuple[str, ...]
    lms: dict[str, Path]
    reordering_table: Path | None

    @property
    def reordering_width(self) -> int:
        return len(orientation_features(self.recipe.reordering))


def interpret(ini: MosesIni) -> Configuration:
    for feature in ini.features:
        check_supported(ini, feature)
    by_kind = {f.kind: f for f in ini.features}
    if TABLE not in by_kind:
        raise InputError(ini.path, None, f"There is no {TABLE}.", "Add the phrase table's line.")
    table, moves = by_kind[TABLE], by_kind.get(REORDERING)
    width = number(ini, table, "num-features", len(table.weights) or 4)
    columns = USUAL_COLUMNS if width == 4 else tuple(f"tm_{n}" for n in range(width))
    model = reordering_model(ini, moves) if moves else None
    lms = [feature for feature in ini.features if feature.kind in LANGUAGE_MODELS]
    lm_names = [f"lm-{n + 1}" if n else "lm" for n in range(len(lms))]

    weights = weighted(ini, table, columns)
    for feature, name in zip(lms, lm_names, strict=True):
        weights |= weighted(ini, feature, (name,))
    for kind, name in PLAIN.items():
        weights |= weighted(ini, by_kind[kind], (name,)) if kind in by_kind else {name: 0.0}
    if moves:
        weights |= weighted(ini, moves, orientation_features(model))
    copying = by_kind[UNKNOWN].weights if UNKNOWN in by_kind else ()
    weights["unknown"] = COPY_PENALTY * (copying or (1.0,))[0]

    limit = ini.distortion_limit
    if not 0 <= limit <= LONGEST_JUMP:
        logger.info(f"Phrases will jump {LONGEST_JUMP} words at most, which is our limit.")
        limit = LONGEST_JUMP
    if ignored := sorted(set(ini.sections) - UNDERSTOOD):
        logger.info(f"These sections are ignored, since the search is ours: {', '.join(ignored)}.")
    recipe = Recipe(
        features=(*columns, "word_penalty", "phrase_penalty"),
        reordering=model,
        lms=tuple(lm_names) or ("none",),
        distortion_limit=limit,
        options=number(ini, table, "table-limit", 20) or ALL_OPTIONS,
        weights=weights,
    )
    files = dict(zip(lm_names, map(ini.file_of, lms), strict=True))
    moves_file = ini.file_of(moves) if moves else None
    return Configuration(recipe, ini.file_of(table), columns, files, moves_file)


def check_supported(ini: MosesIni, feature: FeatureFunction) -> None:
    def refuse(cause: str, remedy: str) -> InputError:
        return InputError(ini.path, feature.line, cause, remedy)

    kinds = (TABLE, REORDERING, UNKNOWN, *PLAIN, *LANGUAGE_MODELS)
    if feature.kind.startswith(("PhraseDictionary", "ProbingPT")) and feature.kind != TABLE:
        raise refuse(f"{feature.kind} is not a text table.", f"Give the table as a {TABLE}.")
    if feature.kind not in kinds:
        raise refuse(f"{feature.kind} cannot be imported.", f"These can: {', '.join(kinds)}.")
    first = next(other for other in ini.features if other.kind == feature.kind)
    if first is not feature and feature.kind not in LANGUAGE_MODELS:
        raise refuse(f"This is a second {feature.kind}.", "Only one can be imported.")
    for key in "factor", "input-factor", "output-factor":
        if feature.options.get(key, "0") != "0":
            raise refuse(f"{feature.name} uses other factors than 0.", "Give a model of words.")
    if feature.options.get("oov-feature", "0") not in ("0", "false"):
        raise refuse("oov-feature cannot be imported.", "Remove it, and its weight.")
    for key in feature.options:
        if key == "default-scores" or key.startswith("sparse-"):
            remedy = "Remove it. A pair that the reordering table lacks then scores 0, as in Moses."
            raise refuse(f"{key} cannot be imported.", remedy if key[0] == "d" else "Remove it.")


def reordering_model(ini: MosesIni, feature: FeatureFunction) -> str:
    kind = feature.options.get("type", "").removesuffix("-allff")
    if kind not in MODELS:
        cause = f"The reordering type {kind!r} cannot be imported."
        raise InputError(ini.path, feature.line, cause, f"These can: {', '.join(MODELS)}.")
    return MODELS[kind]


def weighted(ini: MosesIni, feature: FeatureFunction, names: tuple[str, ...]) -> dict[str, float]:
    if len(feature.weights) != len(names):
        cause = f"{feature.name} has {len(feature.weights)} weights, where {len(names)} are due."
        raise InputError(ini.path, feature.line, cause, "Mend its line under [weight].")
    return dict(zip(names, feature.weights, strict=True))


def number(ini: MosesIni, feature: FeatureFunction, key: str, default: int) -> int:
    text = feature.options.get(key, str(default))
    if not (text.isascii() and text.isdigit() and len(text) < 7):
        raise InputError(ini.path, feature.line, f"{key} is not a count.", "Give a whole number.")
    return int(text)
