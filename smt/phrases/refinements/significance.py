"""Fisher's exact test: could two phrases have met this often by chance? (Johnson et al. 2007)

The trials here are the extracted phrase pairs, where the paper's are sentence pairs. That needs
no second pass over the corpus, and keeps the paper's landmark: a pair whose phrases occur once
each, together, has significance log N.
"""

import math
from functools import lru_cache


def log_choose(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)


@lru_cache(maxsize=1 << 16)  # most pairs share a few small counts
def fisher_significance(together: int, source: int, target: int, total: int) -> float:
    """Return −log P(X ≥ together), where X is hypergeometric.

    Of `total` pairs, `source` have the source phrase and `target` the target phrase.

    >>> round(math.exp(fisher_significance(1, 1, 1, 1000)))
    1000
    """
    terms: list[float] = []
    largest = -math.inf
    for k in range(together, min(source, target) + 1):
        terms.append(log_choose(source, k) + log_choose(total - source, target - k))
        largest = max(largest, terms[-1])
        if terms[-1] < largest - 40:  # past the peak, and too small for a float to add
            break
    log_tail = largest + math.log(sum(math.exp(term - largest) for term in terms))
    return max(0.0, log_choose(total, target) - log_tail)
