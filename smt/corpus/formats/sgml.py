"""Test sets in the SGML of NIST and WMT, and in the XML that mteval and IWSLT made of it.

    <refset trglang="en"> <doc sysid="ref" docid="d1"> <seg id="1">AT&T wins</seg> ...

No XML parser reads it: values may lack quotes, and a segment may hold a bare & or <.
"""

import html
import re
from collections.abc import Iterable, Iterator

from smt.core import InputError
from smt.corpus.cells import one_line, too_long
from smt.corpus.charsets import FilePath
from smt.corpus.documents import HYPOTHESIS, REFERENCE, SOURCE, Version, Versions
from smt.corpus.files import lines_of
from smt.corpus.formats.xml_units import own_entity
from smt.corpus.limits import MAX_LINE_CHARACTERS

ROLES = {"srcset": SOURCE, "refset": REFERENCE, "tstset": HYPOTHESIS}

_TAG = re.compile(
    r"""(<!--|-->|</?(?:seg|doc|srcset|refset|tstset)(?=[\s>/])(?:"[^"<]*"|[^<>"])*+>)""", re.I
)
_ATTRIBUTE = re.compile(r"""(?<![\w-])([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_ENTITY = re.compile(r"<!ENTITY[\s%]+(\S+)")
_REFERENCE = re.compile(r"&(?:amp|lt|gt|quot|apos|#[0-9]{1,7}|#x[0-9a-fA-F]{1,6});")


def is_sgml(head: str, root: str) -> bool:
    """Tell it by its first tag. Some files lack the outermost ones."""
    bare = root in ("doc", "seg") and "</seg>" in head.lower()
    return bare or root in (*ROLES, "mteval")


def parse_sgml(pieces: Iterable[str], path: FilePath) -> list[Version]:
    """Return a version for each `sysid` or `refid`."""
    versions = Versions()
    role, within, document, segment = "", {}, {}, {}
    text: str | None = None  # of the open segment
    unclosed, in_comment = [], False
    for number, part, is_tag in _parts(pieces, path):
        if text is None and (in_comment or part == "<!--"):
            in_comment = part != "-->"
            continue
        if text is None and (declared := _ENTITY.search(part)):
            raise own_entity(declared[1], path, number)
        name = re.split(r"[\s>]|/>", part[1:].lower())[0] if is_tag else ""
        if name in ("", "!--", "-"):  # within a segment, a comment's marks are text
            if text is not None and len(text := text + part) > MAX_LINE_CHARACTERS:
                raise too_long(path, number)
            continue
        if (name == "/seg") != (text is not None):
            remedy = "Write each segment as <seg id=...>text</seg>."
            raise InputError(path, number, f"{part[:40]} is out of place.", remedy)
        values = {m[1].lower(): m[2] or m[3] or m[4] or "" for m in _ATTRIBUTE.finditer(part)}
        if name in ROLES:
            role, within = ROLES[name], values
            unclosed.append(name)
        elif name[1:] in unclosed:
            unclosed.remove(name[1:])
        elif name == "doc":
            document = values
        elif name == "seg":
            text, segment = "", values
        if text is not None and (name == "/seg" or part.endswith("/>")):
            language = within.get("srclang" if role == SOURCE else "trglang", "")
            author = within.get("refid") or document.get("sysid") or within.get("sysid", "")
            key = document.get("docid", ""), segment.get("id", "")
            plain = one_line(_REFERENCE.sub(lambda m: html.unescape(m[0]), text), path, number)
            versions.add(Version(role, language, author), key, plain, path, number)
            text = None
    if text is not None or unclosed:
        cause = f"The file ends before </{'seg' if text is not None else unclosed[0]}>."
        raise InputError(path, None, cause, "Copy or download it again.")
    return list(versions)


def _parts(pieces: Iterable[str], path: FilePath) -> Iterator[tuple[int, str, bool]]:
    """Yield the tags that matter and the text between them, each with its line's number."""
    lines = (line for batch in lines_of(pieces, path) for line in batch)
    pending = ""
    for number, line in enumerate(lines, 1):
        *parts, rest = _TAG.split(f"{pending}{line} ")
        begun = re.search(r"<(?:seg|doc|\w{3}set)\s[^<>]{0,1000}$", rest, re.I)  # a wrapped tag
        rest, pending = (rest[: begun.start()], begun[0]) if begun else (rest, "")
        yield from ((number, part, bool(n % 2)) for n, part in enumerate([*parts, rest]))
