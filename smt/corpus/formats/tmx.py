"""Translation memories in TMX: a <tu> per pair, holding a <tuv> with a <seg> per language."""

from collections.abc import Iterable, Iterator

from smt.corpus.cells import one_line
from smt.corpus.charsets import FilePath
from smt.corpus.corpora import Bitext
from smt.corpus.formats.inline_codes import text_of
from smt.corpus.formats.xml_units import iter_units
from smt.corpus.multilingual import pairs_of
from smt.text.languages import Languages


def parse_tmx(pieces: Iterable[str], path: FilePath, languages: Languages) -> Bitext:
    """Return the units that have both languages."""
    return pairs_of(_units(pieces, path), path, languages)


def _units(pieces: Iterable[str], path: FilePath) -> Iterator[dict[str, str]]:
    for element, _, line in iter_units(pieces, path, ["tu"]):
        unit: dict[str, str] = {}
        for variant in element.iterfind("tuv"):
            text = one_line(" ".join(map(text_of, variant.iterfind("seg"))), path, line)
            unit.setdefault(variant.get("xml:lang") or variant.get("lang", ""), text)
        yield unit
