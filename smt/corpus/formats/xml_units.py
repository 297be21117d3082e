"""XML, for the formats built on it: read unit by unit, within the limits, expanding no entity."""

import logging
import re
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import NamedTuple, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from smt.core import InputError
from smt.corpus.cells import too_long
from smt.corpus.charsets import FilePath, shown
from smt.corpus.limits import MAX_LINE_CHARACTERS, MAX_NESTING

_PROLOG = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)*+", re.S)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)[\s>/]")
# XML forbids these, as they are and as references, but translation tools write them.
_CONTROL = re.compile(
    "[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"
    "|&#x0{0,8}(?:[0-8bcef]|1[0-9a-f]|fff[ef]);|&#0{0,8}(?:[0-8]|1[124-9]|2[0-9]|3[01]);",
    re.I,
)


class Unit(NamedTuple):
    element: Element  # names have no namespace prefix
    parents: tuple[Element, ...]  # outermost first, with their attributes but no content
    line: int


def peek_root(pieces: Iterator[str]) -> tuple[str, str, Iterator[str]]:
    """Return how the text begins, its first tag's name (if it begins with one), and all of it."""
    head = next(pieces, "")
    while True:
        prolog = _PROLOG.match(head)
        start = prolog.end() if prolog else 0
        root = _ROOT.match(head, start)
        undecided = not root and head.lstrip().startswith(("<?xml", "<!DOCTYPE"))
        if not undecided or len(head) > MAX_LINE_CHARACTERS or (more := next(pieces, None)) is None:
            return head, root[1].lower() if root else "", chain([head], pieces)
        head += more


def iter_units(pieces: Iterable[str], path: FilePath, names: Collection[str]) -> Iterator[Unit]:
    """Yield each element that has one of these names. Only one is ever held in memory."""
    reader = _Reader(path, names)
    pending, begun, controls = "", False, 0
    for piece in chain(pieces, [None]):
        text = pending + (piece or "")
        cut = -1 if piece is None else text.rfind("&", -16)  # a reference may go on in the next
        text, pending = (text, "") if cut < 0 else (text[:cut], text[cut:])
        text, count = _CONTROL.subn(" ", text)
        controls += count
        yield from reader.feed(text if begun else text.lstrip(), final=piece is None)
        begun = begun or bool(text.strip())
    if controls:
        note = "%s: read %d control character(s), which XML forbids, as spaces."
        logging.getLogger(__name__).info(note, shown(path), controls)


def own_entity(name: str, path: FilePath, line: int) -> InputError:
    cause = f"This XML has an entity of its own, &{name[:40]};, and none is expanded."
    return InputError(path, line, cause, "Write its text in its place.")


class _Reader:
    def __init__(self, path: FilePath, names: Collection[str]) -> None:
        self.path, self.names = path, names
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.data
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self.entity
        self.parents: list[Element] = []
        self.builder = TreeBuilder()
        self.depth = self.line = 0  # within the unit, and where it began
        self.held = 0  # characters fed since all that came before was done with
        self.finished: list[Unit] = []

    def feed(self, text: str, final: bool) -> list[Unit]:
        self.held += len(text)
        try:
            self.parser.Parse(text.encode(), final)
        except expat.ExpatError as error:
            cause = f"This is not valid XML: {expat.ErrorString(error.code)}."
            raise InputError(self.path, error.lineno, cause, "Export it again.") from None
        if self.held > 2 * MAX_LINE_CHARACTERS:
            raise too_long(self.path, self.parser.CurrentLineNumber)
        finished, self.finished = self.finished, []
        return finished

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if len(self.parents) + self.depth >= MAX_NESTING:
            self.refuse(f"Elements nest deeper than the limit of {MAX_NESTING}.", "Flatten them.")
        if not self.depth and tag in self.names:
            self.builder, self.line = TreeBuilder(), self.parser.CurrentLineNumber
        if self.depth or tag in self.names:
            self.depth += 1
            self.builder.start(tag, attributes)
        else:
            self.parents.append(Element(tag, attributes))

    def data(self, text: str) -> None:
        if self.depth:
            self.builder.data(text)
        else:
            self.held = 0

    def end(self, tag: str) -> None:
        if not self.depth:
            self.parents.pop()
        else:
            element = self.builder.end(tag.rpartition(":")[2])
            self.depth -= 1
            if self.depth:
                return
            self.finished.append(Unit(element, tuple(self.parents), self.line))
        self.held = 0

    def entity(self, name: str, *_: object) -> None:
        raise own_entity(name, self.path, self.parser.CurrentLineNumber)

    def refuse(self, cause: str, remedy: str) -> NoReturn:
        raise InputError(self.path, self.parser.CurrentLineNumber, cause, remedy)
