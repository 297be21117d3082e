"""The parts of an option's score that depend on where it is used."""

import numpy as np

from smt.engine.compiler import inner
from smt.engine.decoding.layout import Scorer
from smt.engine.lm.model import FlatLM
from smt.engine.lm.query import advance

EOS = FlatLM.eos


@inner
def turn(move: np.record, scorer: Scorer) -> float:
    """Return the score of how the move's current option lies to the previous phrase."""
    if scorer.kinds == 0:
        return 0.0
    return scorer.orientations[scorer.options[move.option].orientations, move.previous]


@inner
def promise(move: np.record, scorer: Scorer) -> float:
    return move.promise + scorer.options[move.option].estimate + turn(move, scorer)


@inner
def score_option(scorer: Scorer, k: int, history: int, option: np.record) -> tuple[float, int]:
    """Mirror `score_words`. Once the history stops mattering, the rest is already known."""
    total, state = 0.0, history + 0
    for n in range(option.first_word, option.last_word):
        word = scorer.lm_words[k, n]
        log_probability, state = advance(scorer.lms[k], state, word.id + 0)
        total += log_probability
        if state == word.state:
            return total + word.rest, scorer.lm_words[k, option.last_word - 1].state + 0
    return total, state


@inner
def end_score(scorer: Scorer, k: int, history: int) -> float:
    return advance(scorer.lms[k], history, np.int64(EOS))[0]  # type: ignore[arg-type]
