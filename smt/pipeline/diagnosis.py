"""Why is a test set translated no better? Ask of its words, its n-best lists and its references."""

from collections import Counter
from collections.abc import Container, Sequence
from itertools import chain
from typing import Any, get_args

from smt.core import Candidate, Sentence
from smt.core.parallel import pieces
from smt.engine.lm.model import FlatLM
from smt.lm import perplexity
from smt.metrics import BLEU
from smt.model.engines.reference import options_for
from smt.model.sentences import Text
from smt.model.sides import side_models
from smt.model.translator import Model
from smt.phrases import PhraseTable, table_of
from smt.phrases.refinements.forced import Verdict, force, verdict
from smt.phrases.reordering.decoder import reordering_space
from smt.pipeline.progress import bar
from smt.tuning.gains.oracle import oracle_score

PIECE = 100  # sentences whose options are looked up together


def diagnose(model: Model, text: Text, n: int) -> dict[str, Any]:
    """Judge the first pass, which is where a search can fail."""
    lists = model.first_pass(text.sources, n)
    pool = model.engine.pool(lists, text.references, BLEU)
    found = [nbest[0] for nbest in lists.first().lists()]
    verdicts = forced_verdicts(model, text, found)
    counts = Counter(verdicts)
    # An imported model has no language model of the source, but its table knows the words.
    lms = side_models(model.parts)
    target_lm = lms.get("target", model.lms.get("lm"))
    return {
        "sentences": len(text.sources),
        "source": coverage(text.sources, set(model.table.source_words), lms.get("source")),
        "target": coverage(text.targets, set(model.table.target_words), target_lm),
        "bleu": pool.score_of(pool.offsets[:-1]),
        "oracle_bleu": oracle_score(pool),
        "nbest": n,
        "forced": {name: counts[name] for name in get_args(Verdict)},
        "verdicts": verdicts,
    }


def coverage(sentences: list[Sentence], known: Container[str], lm: FlatLM | None) -> dict[str, Any]:
    """Count the running words that no phrase of the table holds. Perplexity includes them."""
    words = list(chain.from_iterable(sentences))
    unknown = sum(word not in known for word in words)
    return {
        "words": len(words),
        "unknown": unknown,
        "unknown_rate": 100 * unknown / max(len(words), 1),
        "perplexity": perplexity(lm.readable(), sentences) if lm else None,
        "order": lm.order if lm else None,
    }


def forced_verdicts(model: Model, text: Text, found: Sequence[Candidate]) -> list[Verdict]:
    system, weights = model.system, model.weights
    verdicts: list[Verdict] = []
    with bar("Forced decoding", len(found), "sentences") as progress:
        for rows in pieces(range(len(found)), PIECE):
            table = options_for(system, [text.sources[row] for row in rows], weights)
            for row in rows:
                source, reference = text.sources[row], text.targets[row]
                useful = fitting(table, source, reference)
                lms, moves = system.readable_lms, system.reordering
                space = reordering_space(source, useful, lms, weights, moves)
                verdicts.append(verdict(found[row], force(space, reference)))
                progress.update()
    return verdicts


def fitting(table: PhraseTable, source: Sentence, reference: Sentence) -> PhraseTable:
    """Keep the options that the reference holds, which spares the search all the others.

    A known word keeps one option in any case, since a word with none may be copied.
    """
    ends = range(len(reference) + 1)
    wanted = {reference[start:end] for end in ends for start in range(end + 1)}
    return table_of(
        (source[start:end], option)
        for start in range(len(source))
        for end, options in table.matches(source, start)
        for rank, (target, option) in enumerate(options.items())
        if target in wanted or (rank == 0 and end == start + 1)
    )
