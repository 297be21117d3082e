"""WMT's test sets since 2021: one XML file with the source, its references and systems' outputs.

<dataset> <doc id="d1"> <src lang="fr"> <p> <seg id="1">...  <ref lang="en" translator="A"> ...
"""

from collections.abc import Iterable

from smt.corpus.cells import one_line
from smt.corpus.charsets import FilePath
from smt.corpus.documents import HYPOTHESIS, REFERENCE, SOURCE, Version, Versions
from smt.corpus.formats.xml_units import iter_units

_ROLES = {"src": SOURCE, "ref": REFERENCE, "hyp": HYPOTHESIS}


def parse_wmt_xml(pieces: Iterable[str], path: FilePath) -> list[Version]:
    """Return the source, and a version for each translator and each system."""
    versions = Versions()
    for segment, parents, line in iter_units(pieces, path, ["seg"]):
        document = "/".join(p.get("id", "") for p in parents if p.tag in ("collection", "doc"))
        for side in (parent for parent in parents if parent.tag in _ROLES):
            language = side.get("lang") or side.get("language", "")
            version = Version(
                _ROLES[side.tag], language, side.get("translator") or side.get("system", "")
            )
            text = one_line("".join(segment.itertext()), path, line)
            versions.add(version, (document, segment.get("id", "")), text, path, line)
    return list(versions)
