"""A second pass put together from text files, as `smt rerank` names them."""

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from smt.core import InputError, NBestList, Sentence, SmtError
from smt.corpus.files import read_sentences
from smt.corpus.formats.arpa import read_arpa
from smt.corpus.formats.nbest import one_per_list, read_nbest
from smt.corpus.formats.pharaoh import read_aligned
from smt.engine.lists import FlatLists
from smt.engine.lm.model import FlatLM
from smt.engine.rerank import features as twins
from smt.engine.rerank.recipes import recipe
from smt.engine.rerank.reranking import with_columns
from smt.engine.rerank.second_pass import SecondPass
from smt.lm import NgramModel
from smt.rerank import extend, language_model


class Request(NamedTuple):
    """An n-best file, and what to add to it."""

    nbest: Path
    arpa_files: Sequence[Path]
    features: Sequence[str]
    source: Path | None
    corpus: tuple[Path, Path, Path] | None  # source text, target text, links
    encoding: str | None


def extended_lists(request: Request, engine: str, seed: int, executor: Executor) -> FlatLists:
    """Read the lists, and add the score of each ARPA model and each named feature."""
    nbest, arpa_files, names, source, corpus, encoding = request
    if (learners := [name for name in names if recipe(name).model]) and not corpus:
        raise SmtError(f"{learners[0]} learns from a corpus. Give one: --train SRC TGT ALIGN.")
    if names and not source:
        raise SmtError("--features needs the sentences that were translated. Give --source FILE.")
    lists = read_nbest(nbest, encoding)
    sources: list[Sentence] = [()] * len(lists)
    if source:
        sources = one_per_list(read_sentences(source, encoding), source, len(lists), empty=())
    if any(recipe(name).needs_links for name in names):
        check_links(lists, sources, nbest)
    lms: dict[str, NgramModel] = {}
    for path in arpa_files:
        lm = NgramModel.of(read_arpa(path, encoding))
        name = f"lm{lm.order}"
        while name in lms or name in names:
            name += "'"
        lms[name] = lm
    pairs = read_aligned(*corpus, encoding) if corpus else []
    second_pass = SecondPass.train(pairs, names, seed, executor, engine)
    if engine == "reference":
        added = {name: partial(language_model, lm) for name, lm in lms.items()}
        extended = partial(extend, features={**added, **second_pass.features})
        return FlatLists.of(list(map(extended, sources, lists)))
    flat = FlatLists.of(lists)
    scores = {name: twins.language_model(FlatLM.of(lm), sources, flat) for name, lm in lms.items()}
    return second_pass.extend(sources, with_columns(flat, scores), executor)


def check_links(lists: Sequence[NBestList], sources: Sequence[Sentence], path: Path) -> None:
    if not any(candidate.links for nbest in lists for candidate in nbest):
        cause = "The neural features need each candidate's word links, and this file has none."
        raise InputError(path, None, cause, "Add --derivations to `smt translate --nbest`.")
    for s, (nbest, source) in enumerate(zip(lists, sources, strict=True)):
        if any(j >= len(source) for candidate in nbest for j, _ in candidate.links):
            cause = f"A link of sentence {s} lies outside its source of {len(source)} words."
            raise InputError(path, None, cause, "Give --source the tokens that were translated.")
