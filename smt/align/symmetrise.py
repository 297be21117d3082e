"""Merge the alignments of the two directions (Och and Ney 2003; Koehn, Och and Marcu 2003).

One direction gives each target word at most one link, the other each source word. Their
intersection is precise, their union complete. Both arguments are (source, target) links.
"""

from collections.abc import Callable

from smt.core import Alignment, SmtError

NEIGHBOURS = ((-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1))


def grow_diag_final_and(forward: Alignment, reverse: Alignment) -> Alignment:
    """Start from the intersection and add links of the union that give a word its first link.

    First come those that touch a link already taken, then those that join two unlinked words.

    >>> sorted(grow_diag_final_and({(0, 0), (0, 1), (0, 3)}, {(0, 0), (2, 2)}))
    [(0, 0), (0, 1), (2, 2)]
    """
    links = set(forward & reverse)
    sources, targets = {j for j, _ in links}, {i for _, i in links}

    def take(j: int, i: int) -> None:
        links.add((j, i))
        sources.add(j)
        targets.add(i)

    size = None
    while size != len(links):
        size = len(links)
        for j, i in sorted((forward | reverse) - links):
            needed = j not in sources or i not in targets
            if needed and any((j + dj, i + di) in links for dj, di in NEIGHBOURS):
                take(j, i)
    for j, i in sorted(forward) + sorted(reverse):
        if j not in sources and i not in targets:
            take(j, i)
    return frozenset(links)


DEFAULT_SYMMETRISATION = "grow-diag-final-and"
SYMMETRISATIONS: dict[str, Callable[[Alignment, Alignment], Alignment]] = {
    DEFAULT_SYMMETRISATION: grow_diag_final_and,
    "intersection": lambda forward, reverse: forward & reverse,
    "union": lambda forward, reverse: forward | reverse,
    "forward": lambda forward, reverse: forward,
    "reverse": lambda forward, reverse: reverse,
}


def symmetriser(name: str) -> Callable[[Alignment, Alignment], Alignment]:
    if name not in SYMMETRISATIONS:
        raise SmtError(f"'{name}' is no symmetrisation. Choose from {', '.join(SYMMETRISATIONS)}.")
    return SYMMETRISATIONS[name]
