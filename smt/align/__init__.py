"""Word alignment, so that any parallel text can feed the sheets.

To read it, start with `ibm1` and `em`, go on to `ibm2`, `hmm` and `agreement`, and see in
`training` how they are put together.
"""

from smt.align.aligned_sent import from_aligned_sent, to_aligned_sent
from smt.align.aligner import Aligner
from smt.align.chunking import split_pair
from smt.align.error_rate import alignment_error_rate
from smt.align.storage import load_aligner, save_aligner
from smt.align.symmetrise import grow_diag_final_and
from smt.align.training import align, train

__all__ = [
    "Aligner",
    "align",
    "alignment_error_rate",
    "from_aligned_sent",
    "grow_diag_final_and",
    "load_aligner",
    "save_aligner",
    "split_pair",
    "to_aligned_sent",
    "train",
]
