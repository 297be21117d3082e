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

_FIELD = re.compile(r"""\s*(f:\S+(?==)|[^\s=]+)=("(?:\\.|[^"\\])*"(?!\S)|\S*)""")
_SHORT = {"VERSION": "V", "NODES": "N", "LINKS": "L", "START": "S", "END": "E", "WORD": "W"}
_SHORT |= {"acoustic": "a", "language": "l"}
_SILENT = ("!NULL", "!SENT_START", "!SENT_END", "<s>", "</s>", "")
_LAYOUT = "A lattice has a line N=nodes L=links, then a line J=0 S=from E=to W=word per link."


def format_slf(arcs: Sequence[ArcRow], name: str = "graph") -> str:
    """Return one lattice. Those of several sentences may follow each other in a file."""
    goal = goal_of(arcs)
    nodes, links = goal + 1, []
    for arc in arcs:
        words = [re.sub(r"""\\|^['"]|^!(?=[A-Z])""", r"\\\g<0>", escape(w)) for w in arc.words]
        stops = [arc.tail, *range(nodes, nodes + len(words) - 1), arc.head]
        nodes += len(stops) - 2
        for n, word in enumerate(words or ["!NULL"]):
            fields = "a=0 joined=1" if n else " ".join(_fields_of(arc))
            links.append(f"S={stops[n]} E={stops[n + 1]} W={word} {fields}")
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
        if not line or line.startswith("#"):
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
    node_words = {f["I"]: f["W"] for _, f in lines if "I" in f and "W" in f}
    links = [(number, fields) for number, fields in lines if "J" in fields]
    if len(links) != (promised := _whole(header.get("L", ""), "L", path, top)):
        cause = f"This lattice has {len(links):,} links, but its header says {promised:,}."
        raise InputError(path, top, cause, "Is the file cut short?")
    defaults = {"acscale": "1", "lmscale": "1", "wdpenalty": "0", "base": repr(math.e)}
    scale = {key: parse_number(header.get(key, text), path, top) for key, text in defaults.items()}
    if scale["base"] <= 1:
        raise InputError(path, top, "The scores are not logarithms.", "Give a base above 1.")
    arcs: list[ArcRow] = []
    for number, fields in links:
        arc = _arc({"W": node_words.get(fields.get("E", ""), "")} | fields, scale, path, number)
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
    a, lm = (parse_number(fields.get(key, "0"), path, number) for key in "al")
    score = a * scale["acscale"] + lm * scale["lmscale"] + len(words) * scale["wdpenalty"]
    features = {
        unescape(key[2:]): parse_number(value, path, number)
        for key, value in fields.items()
        if key.startswith("f:")
    }
    first, _, last = fields.get("span", "0,0").partition(",")
    span = _whole(first, "span", path, number), _whole(last, "span", path, number)
    links = parse_links(fields.get("links", "").replace(",", " "), path, number)
    return ArcRow(tail, head, words, score * math.log(scale["base"]), features, span, links)


def _unquoted(text: str) -> str:
    """Undo HTK's quotes and backslashes. It writes bytes outside ASCII in octal."""
    if len(text) > 2 and text[0] == text[-1] == '"':
        text = text[1:-1]
    data = re.sub(
        rb"\\(?:([0-3][0-7]{2})|(.))", lambda m: m[2] or bytes([int(m[1], 8)]), text.encode()
    )
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _whole(text: str, key: str, path: FilePath, number: int | None) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError(path, number, f"The field {key}= is missing or not a count.", _LAYOUT)
    return int(text)
