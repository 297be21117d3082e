"""A moses.ini: which feature functions a Moses model has, their files and their weights."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from smt.core import InputError
from smt.corpus.charsets import FilePath
from smt.corpus.files import read_lines
from smt.corpus.formats.weights import parse_weight_lines, split_sections
from smt.corpus.packing import find_packed


@dataclass(frozen=True)
class FeatureFunction:
    """One line of [feature], such as `KENLM name=LM0 path=lm.arpa order=4`."""

    kind: str
    name: str
    options: dict[str, str]
    weights: tuple[float, ...]  # from [weight]; empty if it has none there
    line: int


@dataclass(frozen=True)
class MosesIni:
    """What the file says. Whether we can decode with it is for the importer to judge."""

    path: Path
    features: list[FeatureFunction]
    distortion_limit: int  # negative for no limit
    sections: dict[str, list[str]]  # the lines under every heading

    def file_of(self, feature: FeatureFunction) -> Path:
        """Return the feature's file. Moses writes absolute paths, so also look beside the ini."""
        written = feature.options.get("path", "")
        folder = self.path.parent
        for place in (folder / written, folder / PureWindowsPath(written).name):
            if written and (found := find_packed(place)):
                return found
        cause = f"{feature.name} needs the file {written!r}, which is not there."
        raise InputError(self.path, feature.line, cause, "Mend its path=, or put it beside this.")


def read_moses_ini(path: FilePath, encoding: str | None = None) -> MosesIni:
    """Return the configuration, each feature function with its weights."""
    sections = split_sections(read_lines(path, encoding))
    if not sections.get("feature"):
        old = "ttable-file" in sections
        remedy = "Convert it with Moses's convert-moses-ini-to-v2.perl." if old else ""
        cause = "There is no [feature] section."
        raise InputError(path, None, cause, remedy or "Give the moses.ini of a trained model.")
    weights = parse_weight_lines(sections.get("weight", []), path)
    unnamed: Counter[str] = Counter()
    features: list[FeatureFunction] = []
    for number, line in sections["feature"]:
        kind, *settings = line.split()
        if stray := [setting for setting in settings if "=" not in setting]:
            remedy = "Write each as key=value, with no spaces."
            raise InputError(path, number, f"{stray[0][:40]!r} is not a setting.", remedy)
        options = dict(setting.split("=", 1) for setting in settings)
        name = options.pop("name", f"{kind}{unnamed[kind]}")
        unnamed[kind] += name == f"{kind}{unnamed[kind]}"
        if any(feature.name == name for feature in features):
            raise InputError(path, number, f"{name} is declared twice.", "Keep one of them.")
        features.append(FeatureFunction(kind, name, options, _weights_of(name, weights), number))
    for name in weights:
        if not any(f"{name}_".startswith(f"{feature.name}_") for feature in features):
            cause = f"There is a weight for {name[:40]}, but no such feature."
            raise InputError(path, None, cause, "Spell it as in [feature], or remove it.")
    lines = {heading: [line for _, line in body] for heading, body in sections.items() if heading}
    limit = _distortion_limit(sections.get("distortion-limit", []), path)
    return MosesIni(Path(path), features, limit, lines)


def _weights_of(name: str, weights: dict[str, float]) -> tuple[float, ...]:
    if name in weights:
        return (weights[name],)
    values: list[float] = []
    while (numbered := f"{name}_{len(values)}") in weights:
        values.append(weights[numbered])
    return tuple(values)


def _distortion_limit(lines: list[tuple[int, str]], path: FilePath) -> int:
    for number, line in lines:
        if len(lines) > 1 or not re.fullmatch(r"-?[0-9]{1,9}", line):
            cause = "The distortion limit is not one whole number."
            raise InputError(path, number, cause, "Write 0 for monotone, or -1 for no limit.")
    return int(lines[0][1]) if lines else -1  # Moses's default
