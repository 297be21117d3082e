"""SLF as HTK and SRILM read it: one lattice to a file, and only the fields that both know.

HTK keeps words on nodes, so it refuses links that bring different words to one node. Here each
word has a node of its own, from which an empty link leads on.
"""

from collections.abc import Sequence

from smt.corpus.formats.graphs import ArcRow, goal_of, in_path_order
from smt.corpus.formats.named_values import format_number
from smt.corpus.formats.slf import format_lattice, spelled


def format_plain_slf(arcs: Sequence[ArcRow], name: str = "graph") -> str:
    """Return a lattice with the same paths and scores, but no phrases or features.

    >>> print(format_plain_slf([ArcRow(0, 1, ("wine",), -1.5, {"lm": -3})]).split("I=2")[1])
    J=0 S=0 E=2 W=wine a=-1.5
    J=1 S=2 E=1 W=!NULL a=0
    """
    # HTK wants at least one link, one node without a way in, and one without a way out.
    arcs = in_path_order(arcs, 0, goal_of(arcs)) or [ArcRow(0, 1, (), 0.0, {})]
    nodes, links = goal_of(arcs) + 1, []
    for arc in arcs:
        stops = [arc.tail, *range(nodes, nodes + len(arc.words)), arc.head]
        nodes += len(arc.words)
        for n, word in enumerate([*map(spelled, arc.words), "!NULL"]):
            score = format_number(0 if n else arc.score)
            links.append(f"S={stops[n]} E={stops[n + 1]} W={word} a={score}")
    return format_lattice(name, goal_of(arcs), nodes, links)
