"""Sheet 4: the phrase pairs of an alignment, and why a box is or is not one."""

import re

from smt.core import AlignedPair, Link, Segment, Sentence, SmtError
from smt.corpus.formats.pharaoh import format_links
from smt.demo.arithmetic import equation, product
from smt.demo.classroom import Classroom, fitting, short
from smt.demo.form import Form
from smt.demo.linking import align
from smt.demo.scene import Cells, Figure, Frame, Preset, Scene, View, counted
from smt.drawing import alignment_grid
from smt.drawing.tables import pair_list
from smt.phrases import extract, is_consistent
from smt.phrases.extraction import breaking_links
from smt.text.languages import UNSPACED

MOST_STEPS = 60
NO_LINKS = "none"  # with no value at all for "links", the pair is aligned
INVITATION = (
    "Click a cell to switch its link, or drag a box to test it. By keyboard: Tab to the grid, "
    "then the arrows, Space for a link, and Shift for a box."
)
CLASSICS = {
    "ha ordinato": AlignedPair.parse(
        "ha ordinato un piatto per bambini",
        "did you order a toddler meal",
        "0-0 0-1 1-2 2-3 3-5 4-4 5-4",
    ),
    "Maria": AlignedPair.parse(
        "Maria no daba una bofetada a la bruja verde",
        "Mary did not slap the green witch",
        "0-0 1-1 1-2 2-3 3-3 4-3 5-4 6-4 7-6 8-5",
    ),
}


def show(room: Classroom, form: Form) -> Scene:
    lines = [form.text(name, name.title(), clears="links box") for name in ("source", "target")]
    source, target = words_of(lines[0], "source"), words_of(lines[1], "target")
    given, corners = form.state.get("links", ""), cells(form.state.get("box", ""), source, target)
    if given.strip():
        links = frozenset(cells(given.replace(NO_LINKS, ""), source, target))
    else:
        links = align(room, source, target)
        form.state["links"] = format_links(links) or NO_LINKS  # for a click to start from
    pair = AlignedPair(source, target, links)
    linked = Cells(source, target, {f"{j}-{i}": "linked" for j, i in links}, editable=True)
    boxes = list(extract(pair, max_length=9))
    spelled = [(source[slice(*box.source)], target[slice(*box.target)]) for box in boxes]

    def frame(box: Segment | None) -> Frame:
        good = box is not None and is_consistent(pair.links, *box)
        breaking = breaking_links(pair.links, *box) if box else []
        shown = [box] if box else []
        grid = alignment_grid(pair, shown if good else [], [] if good else shown, breaking)
        listed = pair_list(spelled, boxes.index(box) if box in boxes else None)
        figures = [
            Figure("The alignment", grid, cells=linked),
            Figure(counted(len(boxes), "phrase pair"), listed),
        ]
        if box is None:
            return Frame(
                opening(len(boxes), bool(given.strip())), [figures], {"boxes": [all_boxes(pair)]}
            )
        inside = sum(j in range(*box.source) and i in range(*box.target) for j, i in links)
        lit = {
            "inside": [f"{counted(inside, 'link')} inside"],
            "leaving": [f"{len(breaking)} leaving"],
        }
        lit |= {"keep": [f"number {boxes.index(box) + 1} of {len(boxes)}"]} if box in boxes else {}
        return Frame(explanation(pair, box, good, breaking), [figures], lit)

    dragged = None
    if corners:
        columns, rows = zip(*corners, strict=True)
        dragged = Segment((min(columns), max(columns) + 1), (min(rows), max(rows) + 1))
    return Scene([frame(box) for box in [dragged, *boxes[:MOST_STEPS]]], invitation=INVITATION)


def opening(pairs: int, given: bool) -> str:
    guessed = "These links are a guess, from the model's word table, spelling and word order. "
    limit = f" The steps show the first {MOST_STEPS}." if pairs > MOST_STEPS else ""
    return f"{'' if given else guessed}The links allow {counted(pairs, 'phrase pair')}.{limit}"


def all_boxes(pair: AlignedPair) -> str:
    across, down = (len(side) * (len(side) + 1) // 2 for side in (pair.source, pair.target))
    return f"source spans by target spans: {equation(product(across, down), across * down)}"


def explanation(pair: AlignedPair, box: Segment, good: bool, breaking: list[Link]) -> str:
    source, target = pair.source[slice(*box.source)], pair.target[slice(*box.target)]
    named = f"“{' '.join(source)}” and “{' '.join(target)}”"
    if good:
        return f"✓ Consistent: {named}. No link leaves the box."
    if not breaking:
        return f"✗ Not consistent: {named}. The box holds no link."
    leaving = ", ".join(f"{pair.source[j]}–{pair.target[i]}" for j, i in breaking)
    verb = "The link {} leaves" if len(breaking) == 1 else "The links {} leave"
    return f"✗ Not consistent: {named}. {verb.format(leaving)} the box."


def words_of(line: str, what: str) -> Sentence:
    """Any language will do here, so split at spaces; and if there are none, between characters."""
    words = short(line, what).split()
    return fitting(tuple(words if len(words) > 1 else UNSPACED.sub(r" \1 ", line).split()), what)


def cells(text: str, source: Sentence, target: Sentence) -> list[Link]:
    found = []
    for item in text.split():
        match = re.fullmatch(r"([0-9]{1,4})-([0-9]{1,4})", item)
        if not match or int(match[1]) >= len(source) or int(match[2]) >= len(target):
            raise SmtError(f"“{item}” is no cell of this grid. Edit a sentence to start afresh.")
        found.append((int(match[1]), int(match[2])))
    return found


def presets(room: Classroom) -> list[Preset]:
    def state(pair: AlignedPair) -> dict[str, str]:
        source, target = " ".join(pair.source), " ".join(pair.target)
        return {"source": source, "target": target, "links": format_links(pair.links)}

    found = [Preset(state(pair), label) for label, pair in CLASSICS.items()]
    found.append(Preset({**found[0].state, "box": "2-3 3-5"}, "a bad box"))
    ours = [p for p in room.train if 6 <= len(p.source) <= 9 and 1 < len(p.target) <= 9]
    return found + [Preset(state(pair), room.source.name) for pair in ours[:1]]


VIEW = View("extraction", "Extraction", show, presets)
