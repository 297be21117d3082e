"""Translation memories in TMX: a <tu> per pair, holding a <tuv> with a <seg> per language."""

import logging
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from smt.core import InputError
from smt.corpus.charsets import FilePath, shown
from smt.corpus.corpora import Bitext
from smt.text.languages import Languages, base_code

_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_FORMATTING = ("bpt", "ept", "it", "ph", "ut")  # these hold the original document's codes

logger = logging.getLogger(__name__)


def parse_tmx(pieces: Iterable[str], path: FilePath, languages: Languages) -> Bitext:
    """Return the units that have both languages. `fr` matches `fr-CA`, an exact code first."""
    text = Bitext([], [])
    seen: set[str] = set()
    skipped = 0
    for unit in _units(pieces, path):
        seen.update(unit)
        source, target = (_variant(unit, language) for language in languages)
        if source is None or target is None or source == target:
            skipped += 1
        else:
            text.sources.append(unit[source])
            text.targets.append(unit[target])
    if not text:
        cause = f"No translation unit has both {' and '.join(languages)}."
        remedy = f"Name two of its languages with --langs: {', '.join(sorted(seen))}."
        raise InputError(path, None, cause, remedy if seen else "Give a TMX file.")
    if skipped:
        logger.info("%s: skipped %d units that lack one of the languages.", shown(path), skipped)
    return text


def _variant(unit: dict[str, str], language: str) -> str | None:
    if language.lower() in unit:
        return language.lower()
    return next((code for code in unit if base_code(code) == base_code(language)), None)


def _units(pieces: Iterable[str], path: FilePath) -> Iterator[dict[str, str]]:
    parser: Any = XMLPullParser(["end"])
    begun = False
    try:
        for piece in pieces:
            parser.feed(piece if begun else piece.lstrip())
            begun = begun or bool(piece.strip())
            yield from _finished_units(parser)
        parser.close()
        yield from _finished_units(parser)
    except (ParseError, RecursionError, LookupError, ValueError) as error:
        line = error.position[0] if isinstance(error, ParseError) else None
        cause = f"This is not valid XML: {str(error).partition(': line')[0]}."
        raise InputError(path, line, cause, "Export the TMX file again.") from None


def _finished_units(parser: Any) -> Iterator[dict[str, str]]:
    for _, element in parser.read_events():
        if _name(element) == "tu":
            unit: dict[str, str] = {}
            for variant in element.iterfind("{*}tuv"):
                code = variant.get(_LANG) or variant.get("lang", "")
                words = "".join(map(_text, variant.iterfind("{*}seg"))).split()
                unit.setdefault(code.lower(), unicodedata.normalize("NFC", " ".join(words)))
            yield unit
            element.clear()


def _text(element: Element) -> str:
    inner = (("" if _name(e) in _FORMATTING else _text(e)) + (e.tail or "") for e in element)
    return (element.text or "") + "".join(inner)


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]
