"""Our split of Tatoeba's Chinese-English pairs, which come as one table with no dev or test set.

Many sentences have several translations, so a random split would test on training data.
"""

import re

from smt.corpus.charsets import FilePath
from smt.corpus.corpora import Bitext, hash_order, hold_out
from smt.corpus.files import iter_lines

_HELD_OUT = 1_000

# Published figures rest on these very tokens, so the general tokeniser is not used.
_ENGLISH = re.compile(r"'?[a-z0-9]+|\S")
_CHINESE = re.compile(r"[a-z0-9]+|\S")


def split_tatoeba(path: FilePath) -> dict[str, Bitext]:
    """Return train, dev and test: lower-cased, one token a Chinese character."""
    rows = (line.lower().split("\t") for line in iter_lines(path))
    pairs = dict.fromkeys(
        (" ".join(_CHINESE.findall(chinese)), " ".join(_ENGLISH.findall(english)))
        for english, chinese, _ in rows
    )
    text = Bitext([chinese for chinese, _ in pairs], [english for _, english in pairs])
    train, held = hold_out(text.select(hash_order(text.sources)), 2 * _HELD_OUT)
    dev, test = held.select(range(_HELD_OUT)), held.select(range(_HELD_OUT, len(held)))
    return {"train": train, "dev": dev, "test": test}
