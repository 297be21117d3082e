"""What `auto` in a recipe comes to: the settings that depend on the corpus."""

import logging
from dataclasses import replace
from typing import Any

from smt.model.recipe import Recipe
from smt.model.sentences import AlignedText, Text
from smt.pipeline.data.aligning import needed_distortion_limit

LARGE = 1_000_000  # words, on both sides together
FAR = 10  # a distortion limit

logger = logging.getLogger(__name__)


def with_size(recipe: Recipe, text: Text) -> Recipe:
    """Economise on a large corpus. A small one needs all that it has, and has room for it."""
    words = sum(map(len, text.sources + text.targets))
    others = tuple(name for name in recipe.second_pass if name != "ibm1")
    if words > recipe.max_ibm1_words > 0 and 0 < len(others) < len(recipe.second_pass):
        logger.info("The corpus is large, so ibm1 is left out. `--set max_ibm1_words=0` keeps it.")
        recipe = replace(recipe, second_pass=others)
    length, context = (3, 2) if words >= LARGE else (0, 0)
    return settled(recipe, max_single_length=length, max_single_context=context)


def with_search(recipe: Recipe, pairs: AlignedText) -> Recipe:
    """Allow the jumps that the alignments show. Far ones need a wide beam to keep their orders."""
    limit = recipe.distortion_limit
    if limit is None:
        limit = needed_distortion_limit(pairs)
        logger.info(f"The alignments call for a distortion limit of {limit}.")
    return settled(recipe, distortion_limit=limit, beam=100 if limit >= FAR else 40)


def settled(recipe: Recipe, **values: Any) -> Recipe:
    """Fill in those of the values that the recipe leaves open."""
    return replace(recipe, **{k: v for k, v in values.items() if getattr(recipe, k) is None})
