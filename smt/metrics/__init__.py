"""Sheet 3: how good is a translation? WER, PER and BLEU; also NIST and significance tests."""

from smt.metrics.bleu import (
    BLEU,
    bleu_from_statistics,
    bleu_statistics,
    brevity_penalty,
    clipped_counts,
    corpus_bleu,
    sentence_bleu,
    smoothed_bleu,
)
from smt.metrics.error_rates import (
    PER,
    WER,
    Edit,
    bags_of_words,
    edit_distance,
    edit_trace,
    position_independent_error_rate,
    word_error_rate,
)
from smt.metrics.metric import Metric
from smt.metrics.reporting.mixes import metric_named
from smt.metrics.reporting.nist import nist_metric
from smt.metrics.reporting.significance import (
    approximate_randomisation,
    bootstrap_interval,
    paired_bootstrap,
)
from smt.metrics.reporting.tokenizers import signature

__all__ = [
    "BLEU",
    "PER",
    "WER",
    "Edit",
    "Metric",
    "approximate_randomisation",
    "bags_of_words",
    "bleu_from_statistics",
    "bleu_statistics",
    "bootstrap_interval",
    "brevity_penalty",
    "clipped_counts",
    "corpus_bleu",
    "edit_distance",
    "edit_trace",
    "metric_named",
    "nist_metric",
    "paired_bootstrap",
    "position_independent_error_rate",
    "sentence_bleu",
    "signature",
    "smoothed_bleu",
    "word_error_rate",
]
