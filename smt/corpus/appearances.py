"""Text that can be read as sentences, but looks like something else. Each kind gets a warning."""

import logging
import re
from collections.abc import Sequence

from smt.corpus.charsets import FilePath, shown
from smt.corpus.files import SPLIT_IT
from smt.text.languages import is_unsegmented

_SENTENCE_MARKS = re.compile(r"^<s>(?!\S)|(?<!\S)</s>$")

# What a line shows, the share of the lines that must show it, and what to say.
_SIGNS = (
    (r"<(tuv|trans-unit|xliff|tmx)[ >]", 0, f"TMX or XLIFF, whose tags count as words. {SPLIT_IT}"),
    (r"^\d+ \|\|\| ", 0.5, "an n-best list. Give one translation a line"),
    (
        r"\S\s*(\t|\|\|\|)\s*\S",
        0.5,
        "several columns or references on a line, which count as one sentence. "
        "Give each a file of its own",
    ),
    (
        _SENTENCE_MARKS.pattern,
        0.2,
        "sentence marks, <s> or </s>, which count as words. Remove them",
    ),
    (r'^\[?\s*\{\s*"|^"[^"]+": ', 0.2, f"JSON, whose keys count as words. {SPLIT_IT}"),
    (
        r"^<(?!unk>)[/?!]?[A-Za-z][^<>]*>|</\w+>$",
        0.2,
        "markup, whose tags count as words. Give the sentences alone",
    ),
    (r"^\d\d:\d\d:\d\d[,.]\d+ --> ", 0.1, "subtitles with their times. Give the sentences alone"),
    (r"(?<!\S)\|\d+-\d+\|", 0.2, "Moses's phrase marks, such as |0-1|. Decode without -t"),
    (r"\|UNK\|UNK", 0, "Moses's marks of unknown words, |UNK. Remove them"),
    (r"^(?:[^\s|]+(?:\|[^\s|]+)+(?: |$)){2}", 0.5, "words with factors. Give the words alone"),
)
_PIECES = re.compile(r"\w@@ |▁\w")

logger = logging.getLogger(__name__)


def warn_if_odd(lines: Sequence[str], path: FilePath, unit: str = "line") -> None:
    """Name the first thing that the text looks like, if any."""
    numbered = [(n, line[:1000].strip()) for n, line in enumerate(lines[:1000], 1) if line.strip()]
    for pattern, share, kind in _SIGNS:
        search = re.compile(pattern).search
        found = [number for number, line in numbered if search(line)]
        if len(found) > share * len(numbered):
            logger.warning(f"Warning: in {shown(path)}, {unit} {found[0]:,} looks like {kind}.")
            return


def without_sentence_marks(lines: list[str], path: FilePath) -> list[str]:
    """Drop the marks of a text that was prepared for SRILM or IRSTLM, where most lines have one."""
    marked = (line.startswith("<s> ") or line.endswith(" </s>") for line in lines)
    if 2 * sum(marked) <= sum(map(bool, lines)):
        return lines
    note = "%s has the sentence marks <s> and </s>. They are left out, since we add our own."
    logger.info(note, shown(path))
    return [_SENTENCE_MARKS.sub("", line) for line in lines]


def warn_if_in_pieces(lines: Sequence[str], path: FilePath) -> None:
    """Warn where whole words are due, of a text that is cut into subwords."""
    if 10 * sum(bool(_PIECES.search(line)) for line in lines) > len(lines):
        logger.warning(f"Warning: {shown(path)} has pieces of words, with @@ or ▁. Join them.")


def warn_if_unsegmented(lines: Sequence[str], path: FilePath, remedy: str) -> bool:
    """Warn where words are counted in a text that has no spaces between them."""
    if unsegmented := is_unsegmented(lines):
        cause = "has no spaces between its words, so whole clauses count as words"
        logger.warning(f"Warning: {shown(path)} {cause}. {remedy}")
    return unsegmented
