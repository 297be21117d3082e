"""A segment of TMX or XLIFF without the codes that stand for its document's formatting."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from smt.text.languages import UNSPACED

_ALONE = ("ph", "x", "cp")  # a break, a picture, a variable
_PAIRED = ("bpt", "ept", "it", "ut", "bx", "ex", "sc", "ec")  # bold type may begin inside a word
_BREAK = re.compile(
    r"^(lb|pb|cb|xlf:lb|x-(br|lb|tab))$|\\(n|t|line|par|tab)\b"
    r"|</?(br|hr|p|div|li|t[dhr]|h[1-6]|w:br|w:tab)\b",
    re.I,
)
_SOFT_HYPHENS = ("\\-", "&shy;", "\xad")
_GAP = "\0"  # no XML holds one


def text_of(segment: Element) -> str:
    """Return the words. A code that parts two words leaves a space.

    >>> from xml.etree.ElementTree import fromstring
    >>> text_of(fromstring("<seg><bpt>{</bpt>A<ept>}</ept>ll<ph>[1]</ph>dogs<ph/>.</seg>"))
    'All dogs.'
    """

    def space(gap: re.Match[str]) -> str:
        before, after = gap.string[gap.start() - 1 : gap.start()], gap.string[gap.end() :][:1]
        attached = before in "([“‘" or after in ".,;:!?)]”’…"
        return "" if attached or (UNSPACED.match(before) and UNSPACED.match(after)) else " "

    return re.sub(f"{_GAP}+", space, "".join(_pieces(segment)))


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for inner in element:
        code = "".join(inner.itertext())
        if inner.tag not in _ALONE + _PAIRED:
            yield from _pieces(inner)
        elif any(map(_BREAK.search, (code, *inner.attrib.values()))):
            yield " "
        elif inner.tag in _ALONE and code not in _SOFT_HYPHENS:
            yield _GAP
        yield inner.tail or ""
