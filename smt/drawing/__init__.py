"""SVG pictures of the sheets' objects, for the classroom, reports, hand-outs and Jupyter.

Nothing is computed here but layout. After `%load_ext smt.drawing`, a notebook draws alignments,
prefix trees, search graphs, n-best lists and envelopes by itself.
"""

from smt.drawing.alignments import alignment_grid
from smt.drawing.canvas import Drawing
from smt.drawing.charts import bar_chart, line_chart
from smt.drawing.envelopes import envelope_plot
from smt.drawing.graphs import search_graph
from smt.drawing.lists import nbest_list
from smt.drawing.notebook import load_ipython_extension
from smt.drawing.palette import dark_rules
from smt.drawing.ribbons import phrase_blocks
from smt.drawing.trees import prefix_tree
from smt.drawing.worked_graph import worked_graph

__all__ = [
    "Drawing",
    "alignment_grid",
    "bar_chart",
    "dark_rules",
    "envelope_plot",
    "line_chart",
    "load_ipython_extension",
    "nbest_list",
    "phrase_blocks",
    "prefix_tree",
    "search_graph",
    "worked_graph",
]
