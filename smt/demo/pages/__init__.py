"""A front page and one page for each sheet. A module holds a view, or a few related ones."""

from smt.demo.pages import (
    astar,
    envelope,
    extraction,
    language_model,
    metrics,
    prefix_tree,
    race,
    reranking,
    simplex,
    stacks,
    translate,
    words,
)
from smt.demo.scene import Page

PAGES = (
    Page("translate", None, "Translate", [translate.VIEW]),
    Page("words", 1, "Words", [words.VIEW]),
    Page("search", 2, "Search", [stacks.STACKS, astar.GRAPH, astar.QUEUE, stacks.ERRORS]),
    Page("metrics", 3, "Metrics", [metrics.SCORES, metrics.TABLE]),
    Page("phrases", 4, "Phrases", [extraction.VIEW, prefix_tree.VIEW]),
    Page("tuning", 5, "Tuning", [envelope.VIEW, simplex.VIEW, race.VIEW]),
    Page("reranking", 6, "Reranking", [reranking.VIEW, language_model.VIEW]),
)
