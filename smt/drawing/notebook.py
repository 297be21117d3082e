"""Let Jupyter draw the sheets' objects, with no drawing code in the sheets."""

from typing import Any

from smt.core import AlignedPair, Candidate
from smt.drawing.alignments import alignment_grid
from smt.drawing.envelopes import envelope_plot
from smt.drawing.graphs import search_graph
from smt.drawing.lists import nbest_list
from smt.drawing.trees import prefix_tree

MOST_ARCS = 400  # more make a picture that nobody can read
MOST_CANDIDATES = 100


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext smt.drawing` calls. Types go by name, as a kit may lack their sheets."""
    formatter = shell.display_formatter.formatters["image/svg+xml"]
    formatter.for_type(AlignedPair, lambda pair: alignment_grid(pair).svg)
    formatter.for_type(list, _list_picture)
    formatter.for_type_by_name(
        "smt.phrases.prefix_tree", "PrefixTree", lambda t: prefix_tree(t).svg
    )
    formatter.for_type_by_name("smt.search.graph", "SearchGraph", _graph_picture)


def _graph_picture(graph: Any) -> str | None:
    return search_graph(graph).svg if len(graph.arcs) <= MOST_ARCS else None


def _list_picture(items: list[Any]) -> str | None:
    """Draw an n-best list or an envelope. None leaves any other list to Jupyter."""
    kinds = {type(item) for item in items}
    if kinds == {Candidate} and len(items) <= MOST_CANDIDATES:
        return nbest_list(items).svg
    if {(kind.__module__, kind.__name__) for kind in kinds} == {("smt.tuning.envelope", "Segment")}:
        return envelope_plot([segment.line for segment in items], items).svg
    return None
