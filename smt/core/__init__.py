"""What all six sheets share: sentences, alignments, features, n-best lists, errors."""

from smt.core.alignments import AlignedPair, Alignment, Link, Span
from smt.core.errors import InputError, SmtError
from smt.core.features import Features, Weights, add_features, weighted_score
from smt.core.language_model import LanguageModel, score_sentence, score_words
from smt.core.nbest import Candidate, NBestList, Segment
from smt.core.sentences import BOS, EOS, NULL, UNK, Sentence, Tokens, as_sentence, ngrams

__all__ = [
    "BOS",
    "EOS",
    "NULL",
    "UNK",
    "AlignedPair",
    "Alignment",
    "Candidate",
    "Features",
    "InputError",
    "LanguageModel",
    "Link",
    "NBestList",
    "Segment",
    "Sentence",
    "SmtError",
    "Span",
    "Tokens",
    "Weights",
    "add_features",
    "as_sentence",
    "ngrams",
    "score_sentence",
    "score_words",
    "weighted_score",
]
