"""XLIFF, as translation tools exchange it: a <source> and its <target> in each unit.

Version 1.2 has them in a <trans-unit>, and names the languages on <file>. Version 2 has them in
each <segment> of a <unit>, and names the languages on <xliff>.
"""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from smt.corpus.cells import one_line
from smt.corpus.charsets import FilePath
from smt.corpus.corpora import Bitext
from smt.corpus.formats.inline_codes import text_of
from smt.corpus.formats.xml_units import iter_units
from smt.corpus.multilingual import label_for, pairs_of
from smt.text.languages import Languages

_UNTRANSLATED = ("new", "needs-translation", "initial")


def parse_xliff(pieces: Iterable[str], path: FilePath, languages: Languages) -> Bitext:
    """Return the translated units, either way round. Suggestions and notes are left out."""
    return pairs_of(_units(pieces, path, languages), path, languages)


def _units(pieces: Iterable[str], path: FilePath, languages: Languages) -> Iterator[dict[str, str]]:
    for element, parents, line in iter_units(pieces, path, ["trans-unit", "segment"]):
        settings = {key: value for one in (*parents, element) for key, value in one.attrib.items()}
        source_code = settings.get("source-language") or settings.get("srcLang") or languages[0]
        other = languages[0] if label_for(languages[1], [source_code]) else languages[1]
        for source, target in _segments(element):
            unit = {source_code: one_line(text_of(source), path, line)}
            if target is not None and settings.get("translate") != "no":
                named = settings.get("target-language") or settings.get("trgLang")
                text = one_line(text_of(target), path, line)
                waiting = target.get("state", settings.get("state")) in _UNTRANSLATED
                if text and not (waiting and text == unit[source_code]):  # tools copy the source
                    unit.setdefault(named or target.get("xml:lang") or other, text)
            yield unit


def _segments(unit: Element) -> Iterator[tuple[Element, Element | None]]:
    """Yield each sentence, where version 1.2 has cut a paragraph into some, or else the whole."""
    sources, targets = (
        {mark.get("mid"): mark for mark in unit.iterfind(f"{side}//mrk[@mtype='seg']")}
        for side in ("seg-source", "target")
    )
    if sources and targets:
        yield from ((source, targets.get(key)) for key, source in sources.items())
    elif (whole := unit.find("source")) is not None:
        yield whole, unit.find("target")
