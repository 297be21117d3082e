"""Word graphs in HTK's Standard Lattice Format, any number of them to a file.

    J=0 S=0 E=2 W=red a=-1.5 span=0,2 links=1-0,0-1 f:lm=-3
    J=1 S=2 E=1 W=wine a=0 joined=1

SLF has one word a link, so a phrase is a chain whose first link has the score. The fields span,
links, f:NAME and joined are our own: with them, reading gives back the arcs that were written.
"""

import math
import re
from collections.abc import Iterator, Sequence

from smt.core import InputError
from smt.corpus.charsets import FilePath
from smt.corpus.files import iter_lines
from smt.corpus.formats.escapes import escape, unescape
from smt.corpus.formats.graphs import ArcRow, goal_of, in_path_order
from smt.corpus.formats.named_values import format_number, parse_number
from smt.corpus.formats.pharaoh import parse_links

Line = tuple[int, dict[str, str]]  # its number, and its fields

_VALUE = r""""(?:\\.|[^"\\])+"(?!\S)|'(?:\\.|[^'\\])+'(?!\S)|(?:\\ (?!\w+=)|\S)*"""
_FIELD = re.compile(rf"\s*(f:\S+(?==)|[^\s=]+)=({_VALUE})", re.ASCII)
_SHORT = {"VERSION": "V", "NODES": "N", "LINKS": "L", "START": "S", "END": "E", "WORD": "W"}
_SHORT |= {"acoustic": "a", "language": "l", "ngram": "n"}
# Each score that a link may have, and the header's factor for it: HTK's three, then SRILM's.
_SCALES = {"a": "acscale", "l": "lmscale", "r": "prscale", "n": "ngscale", "ds": "duscale"}
_SCALES |= {f"x{n}": f"x{n}scale" for n in range(1, 10)}
_SILENT = ("!NULL", "!SENT_START", "!SENT_END", "<s>", "</s>", "")
_LAYOUT = "A lattice has a line N=nodes L=links, then a line J=0 S=from E=to W=word per link."


def format_slf(arcs: Sequence[ArcRow], name: str = "graph") -> str:
    """Return one lattice. Those of several sentences may follow each other in a file."""
    goal = goal_of(arcs)
    nodes, links = goal + 1, []
    for arc in arcs:
        words = list(map(spelled, arc.words))
        stops = [arc.tail, *range(nodes, nodes + len(words) - 1), arc.head]
        nodes += len(stops) - 2
        for n, word in enumerate(words or ["!NULL"]):
            fields = "a=0 joined=1" if n else " ".join(_fields_of(arc))
            links.append(f"S={stops[n]} E={stops[n + 1]} W={word} {fields}")
    return format_lattice(name, goal, nodes, links)


def spelled(word: str) -> str:
    """Return the word so that HTK takes it for neither a quoted string nor a marker."""
    return re.sub(r"""\\|^['"]|^!(?=[A-Z])""", r"\\\g<0>", escape(word))


def format_lattice(name: str, goal: int, nodes: int, links: Sequence[str]) -> str:
    lines = ["VERSION=1.0", f"UTTERANCE={escape(name)}", f"start=0 end={goal}"]
    lines.append(f"N={nodes} L={len(links)}")
    lines += [f"I={node}" for node in range(nodes)]
    lines += [f"J={index} {link}" for index, link in enumerate(links)]
    return "\n".join(lines) + "\n"


def _fields_of(arc: ArcRow) -> Iterator[str]:
    yield f"a={format_number(arc.score)}"
    if arc.span != (0, 0):
        yield f"span={arc.span[0]},{arc.span[1]}"
    if arc.links:
        yield "links=" + ",".join(f"{j}-{i}" for j, i in arc.links)
    for name, value in arc.features.items():
        yield f"f:{escape(name)}={format_number(value)}"


def iter_slf(path: FilePath, encoding: str | None = None) -> Iterator[list[ArcRow]]:
    """Yield each lattice's arcs, without those that lie on no path from its start to its end."""
    lines: list[Line] = []
    in_body = False
    for number, line in enumerate(map(str.strip, iter_lines(path, encoding)), 1):
        if not line or line.startswith("#") or line == ".":  # HTK may end a lattice with a dot
            continue
        fields, position = {}, 0
        while field := _FIELD.match(line, position):
            fields[_SHORT.get(field[1], field[1])], position = field[2], field.end()
        if position < len(line):
            raise InputError(path, number, "This line is not made of name=value fields.", _LAYOUT)
        is_body = "I" in fields or "J" in fields
        if in_body and not is_body:
            yield _lattice(lines, path)
            lines = []
        lines.append((number, fields))
        in_body = is_body
    yield _lattice(lines, path)


def _lattice(lines: list[Line], path: FilePath) -> list[ArcRow]:
    if not lines:
        raise InputError(path, None, "This file holds no lattice.", _LAYOUT)
    top = lines[0][0]
    header = {k: v for _, f in lines if "I" not in f and "J" not in f for k, v in f.items()}
    nodes = {fields["I"]: fields for _, fields in lines if "I" in fields}
    if "SUBLAT" in header or "S" in header or any("L" in node for node in nodes.values()):
        raise InputError(path, top, "This has sub-lattices.", "Expand them first, as HBuild does.")
    links = [(number, fields) for number, fields in lines if "J" in fields]
    if len(links) != (promised := _whole(header.get("L", ""), "L", path, top)):
        cause = f"This lattice has {len(links):,} links, but its header says {promised:,}."
        raise InputError(path, top, cause, "Is the file cut short?")
    scale = {key: parse_number(header.get(name, "1"), path, top) for key, name in _SCALES.items()}
    scale["base"] = base = parse_number(header.get("base", repr(math.e)), path, top)
    if base < 0 or base == 1:
        raise InputError(path, top, f"No logarithm has the base {base:g}.", "Mend base=.")
    penalty = parse_number(header.get("wdpenalty", "0"), path, top)
    scale["wdpenalty"] = penalty and _logarithm(header["wdpenalty"], base, path, top)
    arcs: list[ArcRow] = []
    for number, fields in links:
        # What a link lacks may stand on its end node, or on its start node if dir=backward.
        node = nodes.get(fields.get("S" if header.get("dir", "")[:1] == "b" else "E", ""), {})
        arc = _arc({"W": ""} | node | fields, scale, path, number)
        if "joined" in fields and arcs and arcs[-1].head == arc.tail:
            arcs[-1] = arcs[-1]._replace(head=arc.head, words=arcs[-1].words + arc.words)
        else:
            arcs.append(arc)
    start, end = (
        _whole(header[k], k, path, top) if k in header else None for k in ("start", "end")
    )
    try:
        return in_path_order(arcs, start, end)
    except ValueError as error:
        raise InputError(path, top, str(error), "Paths must lead from start= to end=.") from None


def _arc(fields: dict[str, str], scale: dict[str, float], path: FilePath, number: int) -> ArcRow:
    tail, head = (_whole(fields.get(key, ""), key, path, number) for key in "SE")
    words = () if fields["W"] in _SILENT else tuple(unescape(_unquoted(fields["W"])).split())
    score = bool(words) * scale["wdpenalty"]
    for key in filter(fields.__contains__, _SCALES):
        score += scale[key] and scale[key] * _logarithm(fields[key], scale["base"], path, number)
    features = {
        unescape(key[2:]): parse_number(value, path, number)
        for key, value in fields.items()
        if key.startswith("f:")
    }
    first, _, last = fields.get("span", "0,0").partition(",")
    span = _whole(first, "span", path, number), _whole(last, "span", path, number)
    links = parse_links(fields.get("links", "").replace(",", " "), path, number)
    return ArcRow(tail, head, words, score, features, span, links)


def _unquoted(text: str) -> str:
    """Undo HTK's quotes and backslashes. It writes bytes outside ASCII in octal."""
    if len(text) > 2 and text[0] == text[-1] and text[0] in "\"'":
        text = text[1:-1]
    data = re.sub(
        rb"\\(?:([0-3][0-7]{2})|(.))", lambda m: m[2] or bytes([int(m[1], 8)]), text.encode()
    )
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _logarithm(text: str, base: float, path: FilePath, number: int) -> float:
    """Return a score as a natural logarithm. A base of 0 says that it is a probability."""
    value = parse_number(text, path, number)
    if not base and value <= 0:
        cause = f"With base=0 scores are probabilities, but this one is {text}."
        raise InputError(path, number, cause, "Give the base of their logarithms.")
    return value * math.log(base) if base else math.log(value)


def _whole(text: str, key: str, path: FilePath, number: int | None) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError(path, number, f"The field {key}= is missing or not a count.", _LAYOUT)
    return int(text)
