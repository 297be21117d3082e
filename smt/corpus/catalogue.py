"""The corpora that `smt run` knows by name, as corpora/catalogue.toml lists them."""

import logging
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext_files
from smt.corpus.corpora import Bitext, Corpus
from smt.corpus.downloads import obtain
from smt.corpus.resources import resource_folder
from smt.corpus.tatoeba import split_tatoeba
from smt.corpus.user_files import complete, with_alignment

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Entry:
    """One corpus. The comments at the top of catalogue.toml explain the fields."""

    name: str
    description: str
    languages: list[str]
    tokenized: bool
    credit: str
    terms: str
    folder: str
    parts: dict[str, list[str]]
    alignment: str = ""
    recipe: str = ""
    upstream: str = ""
    sha256: dict[str, str] = field(default_factory=dict)


def catalogue() -> dict[str, Entry]:
    """Return every entry by name."""
    text = (resource_folder("corpora") / "catalogue.toml").read_text(encoding="utf-8")
    return {name: Entry(name, **fields) for name, fields in tomllib.loads(text).items()}


def find_entry(name: str) -> Entry:
    """Return the entry of that name."""
    entries = catalogue()
    if name not in entries:
        raise SmtError(
            f"There is no corpus {name!r}. Choose from {', '.join(entries)}, "
            "or give your own files to smt run with --train and --langs."
        )
    return entries[name]


def fetch(entry: Entry) -> dict[str, Path]:
    """Return where each of the corpus's files lies, downloading those that are missing."""
    if not entry.upstream:
        names = [name for names in entry.parts.values() for name in names] + [entry.alignment]
        return {name: resource_folder("corpora") / entry.folder / name for name in names if name}
    logger.info("%s: %s\nTerms: %s", entry.name, entry.credit, entry.terms)
    return {
        name: obtain(f"{entry.upstream}/{name}", f"{entry.folder}/{name}", checksum)
        for name, checksum in entry.sha256.items()
    }


def load_corpus(name: str) -> Corpus:
    """Return the corpus of that name, downloading it if need be."""
    entry = find_entry(name)
    paths = fetch(entry)
    languages = entry.languages[0], entry.languages[1]
    parts: dict[str, Bitext] = {}
    if entry.recipe == "tatoeba":
        parts = split_tatoeba(paths[entry.parts["train"][0]])
    else:
        for part, names in entry.parts.items():
            parts[part] = read_bitext_files([paths[name] for name in names], languages)
    if entry.alignment:
        source = paths[entry.parts["train"][0]]
        parts["train"] = with_alignment(parts["train"], source, paths[entry.alignment])
    extra = {part: parts.pop(part) for part in list(parts) if part not in ("train", "dev", "test")}
    credit = f"{entry.credit} {entry.terms}"
    return Corpus(name, languages, entry.tokenized, *complete(parts), extra, credit)
