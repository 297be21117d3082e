"""A front page and one page for each sheet. A module holds a view, or a few related ones."""

from smt.demo.pages import (
    astar,
    edit_table,
    envelope,
    extraction,
    language_model,
    metrics,
    prefix_tree,
    race,
    reranking,
    search_errors,
    simplex,
    stacks,
    translate,
    words,
)
from smt.demo.scene import Page

PAGES = (
    Page("translate", None, "Translate", [translate.VIEW]),
    Page("words", 1, "Words", [words.VIEW]),
    Page("search", 2, "Search", [stacks.VIEW, astar.GRAPH, astar.QUEUE, search_errors.VIEW]),
    Page("metrics", 3, "Metrics", [metrics.VIEW, edit_table.VIEW]),
    Page("phrases", 4, "Phrases", [extraction.VIEW, prefix_tree.VIEW]),
    Page("tuning", 5, "Tuning", [envelope.VIEW, simplex.VIEW, race.VIEW]),
    Page("reranking", 6, "Reranking", [reranking.VIEW, language_model.VIEW]),
)
