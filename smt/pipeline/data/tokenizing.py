"""The first stage: learn the tokenizer, and keep the training pairs that can be used."""

import logging
from itertools import chain
from pathlib import Path

from smt.core import SmtError
from smt.corpus.corpora import Bitext, Corpus
from smt.corpus.folders import digest
from smt.engine.arrays import ragged_links
from smt.model.sentences import Text, save_links, save_tokenizer
from smt.text.tokenizer import Tokenizer


def bitext_fingerprint(text: Bitext) -> str:
    links = (str(sorted(alignment)) for alignment in text.alignments or [])
    return digest(chain(text.sources, text.targets, links))


def tokenize_training(corpus: Corpus, longest: int, folder: Path) -> None:
    """Save the tokenizer, and the usable training pairs with any links that came with them."""
    train = corpus.train
    tokenizer = Tokenizer.learn(corpus.languages, train.sources, train.targets, corpus.tokenized)
    save_tokenizer(tokenizer, folder / "tokenizer")
    sources, targets = tokenizer.sentences(train)
    lengths = zip(map(len, sources), map(len, targets), strict=True)
    rows = [row for row, both in enumerate(lengths) if min(both) > 0 and max(both) <= longest]
    remedy = f"`--set longest_pair={2 * longest}` would take longer ones."
    if not rows:
        raise SmtError(f"No training pair has 1 to {longest} words on both sides. {remedy}")
    if skipped := len(train) - len(rows):
        note = f"Skipped {skipped:,} of the training pairs for not having 1 to {longest} words."
        logging.getLogger(__name__).info(f"{note} {remedy}")
    Text([sources[row] for row in rows], [targets[row] for row in rows]).save(folder)
    if train.alignments is not None:
        save_links(ragged_links(train.alignments[row] for row in rows), folder)
