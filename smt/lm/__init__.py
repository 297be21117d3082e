"""Sheet 6: n-gram language models. Counting, smoothing, perplexity; also word classes."""

from smt.lm.classes import ClassModel, train_class_model, word_classes
from smt.lm.counts import continuation_counts, count_ngrams
from smt.lm.evaluation import perplexity
from smt.lm.model import Lookup, NgramModel
from smt.lm.smoothing import add_k, kneser_ney, witten_bell
from smt.lm.training import train

__all__ = [
    "ClassModel",
    "Lookup",
    "NgramModel",
    "add_k",
    "continuation_counts",
    "count_ngrams",
    "kneser_ney",
    "perplexity",
    "train",
    "train_class_model",
    "witten_bell",
    "word_classes",
]
