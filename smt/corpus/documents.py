"""A test set as evaluation campaigns publish it: documents of numbered segments, in versions."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from smt.core import InputError
from smt.corpus.charsets import FilePath

Key = tuple[str, str]  # the document's id, and the segment's

SOURCE, REFERENCE, HYPOTHESIS = "source", "reference", "hypothesis"


@dataclass(frozen=True)
class Version:
    """The source, one translator's reference, or one system's output."""

    role: str
    language: str
    author: str
    segments: dict[Key, str] = field(default_factory=dict, compare=False)


class Versions(dict[Version, Version]):
    """The versions of one file, in the order in which they first appear."""

    def add(self, version: Version, key: Key, text: str, path: FilePath, line: int) -> None:
        segments = self.setdefault(version, version).segments
        if not key[1]:
            key = key[0], f"#{len(segments)}"
        if key in segments:
            cause = f"Segment {key[1][:40]} of the document {key[0][:40]!r} is given twice."
            raise InputError(path, line, cause, "Give each document and segment an id of its own.")
        segments[key] = text


def units_of(versions: Iterable[Version]) -> list[dict[str, str]]:
    """Return each segment's text by language: the source, and the first reference that has it."""
    units: dict[Key, dict[str, str]] = {}
    for version in versions:
        if version.role != HYPOTHESIS:
            for key, text in version.segments.items():
                units.setdefault(key, {}).setdefault(version.language, text)
    return list(units.values())
