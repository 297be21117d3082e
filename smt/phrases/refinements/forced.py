"""Forced decoding: can the model write a given translation at all, and how well does it score it?

If the reference scores above what the decoder found, the search is at fault. If it scores below,
the model is: no wider beam would help.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Literal

from smt.core import Candidate, Tokens, as_sentence
from smt.search import Beam, Step, beam_search, n_best
from smt.search.beam import SearchSpace

Verdict = Literal["correct", "unreachable", "search error", "model error"]


def force(space: SearchSpace, reference: Tokens, beam: Beam = Beam(1000)) -> Candidate | None:
    """Return the best derivation of the reference in any decoder's search space, or None."""
    reference = as_sentence(reference)

    def expand(state: tuple[Hashable, int, int]) -> Iterator[tuple[Step, Hashable]]:
        inner, covered, written = state
        for step, next_inner in space.expand(inner):
            now_covered = covered + step.span[1] - step.span[0]
            now_written = written + len(step.words)
            ends_early = now_covered == space.length and now_written < len(reference)
            if step.words == reference[written:now_written] and not ends_early:
                yield step, (next_inner, now_covered, now_written)

    forced = replace(
        space,
        start=(space.start, 0, 0),
        expand=expand,
        finish=lambda state: space.finish(state[0]),
        estimate=lambda state: space.estimate(state[0]),
    )
    found = n_best(beam_search(forced, beam), 1)
    return found[0] if found and found[0].words == reference else None


def verdict(found: Candidate, forced: Candidate | None) -> Verdict:
    """Say why the decoder's translation is not the reference, if it is not."""
    if forced is None:
        return "unreachable"
    if forced.words == found.words:
        return "correct"
    return "search error" if forced.score > found.score + 1e-6 else "model error"
