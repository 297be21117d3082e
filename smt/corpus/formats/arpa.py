r"""ARPA files: n-gram language models as KenLM, SRILM and Moses read and write them.

    \data\
    ngram 1=4               how many n-grams of each order follow
    ngram 2=3

    \1-grams:
    -0.7  wine  -0.3        log10 probability, the words, log10 back-off weight (0 if left out)
    ...
    \end\

Words are escaped, so a `<s>` or `<unk>` in the text is not taken for the format's own marker.
"""

import logging
import math
import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Protocol

from smt.core import BOS, EOS, UNK, InputError, Sentence
from smt.corpus.charsets import FilePath, shown
from smt.corpus.files import iter_lines, writing
from smt.corpus.formats.escapes import escape, unescape

Entry = tuple[Sentence, float, float]  # n-gram, log probability, log back-off weight (natural logs)

LOG_10 = math.log(10)
NEVER = -99 * LOG_10  # the format's custom for a probability of 0
UNLISTED_UNK = -100 * LOG_10  # what KenLM, and so Moses, assumes

_SPELLINGS = {BOS: "<s>", EOS: "</s>", UNK: "<unk>"}
_MARKERS = {"<s>": BOS, "</s>": EOS, "<unk>": UNK, "<UNK>": UNK}
_RETRAIN = "Get an intact copy, or make one with `smt lm train`."


class BackoffModel(Protocol):
    """What `write_arpa` needs of a model."""

    def sizes(self) -> list[int]:
        """Return the number of n-grams of each order."""

    def entries(self) -> Iterator[Entry]:
        """Yield the n-grams, shorter ones first."""


def write_arpa(path: FilePath | None, model: BackoffModel) -> None:
    """Write the model to a file, or to standard output."""
    sizes, entries = model.sizes(), model.entries()
    spell = cache(lambda word: _SPELLINGS.get(word) or escape(word))
    with writing(path) as stream:
        stream.write("\\data\\\n")
        stream.writelines(f"ngram {order}={size}\n" for order, size in enumerate(sizes, 1))
        for order, size in enumerate(sizes, 1):
            stream.write(f"\n\\{order}-grams:\n")
            for ngram, log_probability, backoff in islice(entries, size):
                line = f"{log_probability / LOG_10:.8g}\t{' '.join(map(spell, ngram))}"
                stream.write(f"{line}\t{backoff / LOG_10:.8g}\n" if backoff else f"{line}\n")
        stream.write("\n\\end\\\n")


def read_arpa(path: FilePath, encoding: str | None = None) -> Iterator[Entry]:
    """Yield the file's n-grams, with an entry for unknown words whether it has one or not."""
    words: dict[str, str] = {}
    for number, order, is_highest, fields in _ngram_lines(path, encoding):
        try:
            log_probability = float(fields[0]) * LOG_10
            backoff = float(fields[-1]) * LOG_10 if len(fields) == order + 2 else 0.0
            if not (0 < len(fields) - order < 3 and log_probability <= 0 and backoff < math.inf):
                raise ValueError
            if order == 1:
                words[fields[1]] = _MARKERS.get(fields[1]) or unescape(fields[1])
            ngram = tuple(map(words.__getitem__, fields[1 : order + 1]))
        except ValueError:
            cause = f"{' '.join(fields)[:80]!r} is not a {order}-gram."
            remedy = (
                f"Write a log probability of 0 or less, {order} word(s), "
                "and perhaps a back-off weight."
            )
            raise InputError(path, number, cause, remedy) from None
        except KeyError as error:
            cause = f"The word {error} is not among the 1-grams."
            raise InputError(path, number, cause, "List every word there.") from None
        # No context is as long as the longest n-grams, so their weight never applies.
        yield ngram, _finite(log_probability), 0.0 if is_highest else _finite(backoff)
    if "</s>" not in words:
        cause = (
            "This model was made without sentence marks: it has no </s>, so no sentence can end."
        )
        remedy = "Train it with them, as `smt lm train` does, and SRILM unless given -no-eos."
        raise InputError(path, None, cause, remedy)
    if UNK not in words.values():
        logging.getLogger(__name__).info(
            "%s has no <unk>, so unknown words get a log10 probability of -100.", shown(path)
        )
        yield (UNK,), UNLISTED_UNK, 0.0


def _ngram_lines(
    path: FilePath, encoding: str | None
) -> Iterator[tuple[int, int, bool, list[str]]]:
    """Yield (line number, order, is it the highest, fields), checking the file's outline."""
    lines = enumerate(iter_lines(path, encoding), 1)
    if not any(line.strip() == "\\data\\" for _, line in lines):
        remedy = "Give an ARPA file, such as `smt lm train` writes."
        raise InputError(path, None, "No line says \\data\\.", remedy)
    promised: dict[int, int] = {}
    order = found = 0
    for number, line in lines:
        # Not `split()`: another tool's word may hold a no-break space.
        fields = list(filter(None, line.replace("\t", " ").split(" ")))
        if not fields:
            continue
        if fields[0][0] == "\\":
            if found != promised.get(order, 0):
                cause = f"The header promises {promised[order]:,} {order}-grams, not {found:,}."
                raise InputError(path, number, cause, _RETRAIN)
            order, found = order + 1, 0
            expected = f"\\{order}-grams:" if order in promised else "\\end\\"
            if fields != [expected]:
                raise InputError(path, number, f"{expected} should stand here.", _RETRAIN)
            if order not in promised:
                return
        elif order:
            found += 1
            yield number, order, order + 1 not in promised, fields
        elif size := re.fullmatch(r"\s*ngram\s+([1-9]\d*)\s*=\s*(\d+)\s*", line):
            promised[int(size[1])] = int(size[2])
        else:
            cause = f"{line[:80]!r} does not belong in the header."
            raise InputError(path, number, cause, "Write its lines as `ngram 1=1000`.")
    raise InputError(path, None, "The file stops before \\end\\; it was cut short.", _RETRAIN)


def _finite(logarithm: float) -> float:
    return NEVER if logarithm == -math.inf else logarithm
