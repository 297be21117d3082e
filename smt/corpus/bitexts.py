"""Read a parallel text in whichever form it has: two files, or one that holds both sides."""

import os
import re
from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path

from smt.core import InputError, SmtError
from smt.corpus.appearances import warn_if_odd
from smt.corpus.charsets import FilePath, shown
from smt.corpus.checks import looks_swapped
from smt.corpus.corpora import Bitext, Corpus
from smt.corpus.documents import units_of
from smt.corpus.files import iter_text, lines_of, read_lines, split_words, writing
from smt.corpus.formats.aligners import A3_HEADING, BARS, LINKS, parse_a3, parse_bars, parse_nltk
from smt.corpus.formats.delimited import parse_table
from smt.corpus.formats.json_lines import JSON, parse_json_lines
from smt.corpus.formats.opus import corpus_members
from smt.corpus.formats.pharaoh import format_links
from smt.corpus.formats.tmx import parse_tmx
from smt.corpus.formats.xliff import parse_xliff
from smt.corpus.formats.xlsx import is_workbook, read_xlsx
from smt.corpus.formats.xml_units import peek_root
from smt.corpus.limits import MAX_SENTENCE_WORDS
from smt.corpus.multilingual import pairs_of
from smt.corpus.packing import find_packed, members, unpacked_name
from smt.corpus.parallel import read_together
from smt.corpus.segments import parse_versions
from smt.text.languages import Languages
from smt.text.splitting import split

# How the files of one side are named: ours, then WMT's and IWSLT's.
_SIDES = ("{}.{}", "{}.{}.sgm", "{}-src.{}.sgm", "{}-ref.{}.sgm", "{}.{}.xml")
_WORD_PAIR = re.compile(r" *[^\s,;]+ +[^\s,;]+ *")


def bitext_files(prefix: FilePath, languages: Languages) -> list[Path]:
    """Return the files that P stands for: P.fr and P.en, perhaps packed, or else P itself."""
    name = os.fspath(prefix)
    sides = [
        next(filter(None, (find_packed(form.format(name, code)) for form in _SIDES)), None)
        for code in languages
    ]
    if found := [side for side in sides if side]:
        if len(found) == 2:
            return found
    elif name == "-" or (Path(name).exists() and not Path(name).is_dir()):
        stem, _, code = unpacked_name(name).removesuffix(".sgm").rpartition(".")
        if code in languages:
            stem = re.sub("-(src|ref)$", "", stem)
            raise SmtError(f"{name} is one side of a text. Give what both files begin with: {stem}")
        return [Path(name)]
    missing = " or ".join(f"{name}.{c}" for c, s in zip(languages, sides, strict=True) if not s)
    raise SmtError(
        f"There is no file {missing}. Give P for the files P.{languages[0]} and "
        f"P.{languages[1]}, or the name of one file that holds both sides."
    )


def read_bitext(prefix: FilePath, languages: Languages, encoding: str | None = None) -> Bitext:
    """Return the text that P stands for, empty lines included."""
    return read_bitext_files(bitext_files(prefix, languages), languages, encoding)


def read_bitext_files(
    paths: list[Path], languages: Languages, encoding: str | None = None
) -> Bitext:
    """Return the text in two files, or in one whose content tells its format."""
    text = _read(paths, languages, encoding)
    sides = zip((paths[0], paths[-1]), (text.sources, text.targets), languages, strict=True)
    for path, lines, language in sides:
        for number, line in enumerate(lines, 1):
            if len(line) > MAX_SENTENCE_WORDS:
                split_words(" ".join(split(line, language)), path, number)
    if not any(text.sources) or not any(text.targets):
        path = paths[-1] if any(text.sources) else paths[0]
        if len(paths) == 1 and (any(text.sources) or any(text.targets)):
            cause = f"The {languages[any(text.sources)]} side of every pair is empty."
            raise InputError(path, None, cause, "Put each translation beside its sentence.")
        raise InputError(path, None, "There is no text here.", "Give one sentence a line.")
    return text


def read_lexicon(path: FilePath, languages: Languages, encoding: str | None = None) -> Bitext:
    """Return a translation lexicon's entries: a text in any form, or two words on each line."""
    files = bitext_files(path, languages)
    if len(files) == 2:
        text = read_bitext_files(files, languages, encoding)
    else:
        text = _read(files, languages, encoding, word_pairs=True)
    return text.without_empty(shown(path))


def _read(
    paths: Sequence[FilePath], languages: Languages, encoding: str | None, word_pairs: bool = False
) -> Bitext:
    if len(paths) == 1 and (files := members(archive := Path(paths[0]))) is not None:
        if is_workbook(files):
            return read_xlsx(archive, files, languages)
        paths = corpus_members(archive, files, languages)
    if len(paths) == 2:
        sources, targets = read_together(paths, encoding)
        return Bitext(sources, targets)
    text = _read_one(paths[0], languages, encoding, word_pairs)
    for side in text.sources, text.targets:
        warn_if_odd(side, paths[0], "pair")
    return text


def _read_one(
    path: FilePath, languages: Languages, encoding: str | None, word_pairs: bool
) -> Bitext:
    head, root, pieces = peek_root(iter_text(path, encoding))
    if versions := parse_versions(head, root, pieces, path):
        return pairs_of(units_of(versions), path, languages)
    if root == "xliff":
        return parse_xliff(pieces, path, languages)
    if root == "tmx" or (not root and re.match(r"\s*<(\?xml|!DOCTYPE)", head)):
        return parse_tmx(pieces, path, languages)
    if root == "html" or re.match(r"\s*<(\?xml|!DOCTYPE)", head):
        cause = f"This is a document of the kind <{root}>, which holds no corpus that we know."
        raise InputError(path, None, cause, "Give TMX, XLIFF, WMT's XML, a table or two files.")
    if JSON.match(head) or (".json" in Path(shown(path)).name and JSON.search(head)):
        return parse_json_lines(pieces, path, languages)
    lines = list(chain.from_iterable(lines_of(pieces, path)))
    sample = [line for line in lines[:300] if line.strip()]
    if sample and A3_HEADING.match(sample[0]):
        text = parse_a3(lines, path)
        # GIZA++ runs both ways, and its files do not say which way this one went.
        return text.swapped() if looks_swapped(text, languages) else text
    if 6 * sum(LINKS.fullmatch(line) is not None for line in sample) > len(sample):
        return parse_nltk(lines, path)
    barred = sum(BARS.search(line) is not None for line in sample)
    if 2 * barred > len(sample) and barred > sum("\t" in line.strip() for line in sample):
        return parse_bars(lines, path)
    if word_pairs and 2 * sum(bool(_WORD_PAIR.fullmatch(line)) for line in sample) > len(sample):
        lines = [line if "\t" in line else "\t".join(line.split()) for line in lines]
    return parse_table(lines, path, languages)


def write_corpus(corpus: Corpus, folder: Path) -> list[Path]:
    """Write each part as two files that `read_bitext` takes, and return their paths."""
    parts = {"train": corpus.train, "dev": corpus.dev, "test": corpus.test, **corpus.extra_tests}
    return write_bitexts({folder / part: text for part, text in parts.items()}, corpus.languages)


def write_bitexts(texts: Mapping[Path, Bitext], languages: Languages) -> list[Path]:
    """Write each text under its prefix, with its links. No other text is overwritten."""
    files: dict[Path, list[str]] = {}
    for prefix, text in texts.items():
        for language, lines in zip(languages, (text.sources, text.targets), strict=True):
            files[Path(f"{prefix}.{language}")] = lines
        if text.alignments is not None:
            files[Path(f"{prefix}.align")] = list(map(format_links, text.alignments))
    for path, lines in files.items():
        if path.exists() and read_lines(path) != lines:
            raise InputError(path, None, "Another text has this name.", "Choose another --out.")
    for path, lines in files.items():
        with writing(path) as stream:
            stream.writelines(line + "\n" for line in lines)
    return list(files)
