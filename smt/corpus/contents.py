"""What the cells of a column say about it: whether they are sentences, and in which language."""

import re
from collections.abc import Sequence

from smt.text.languages import CODES, Languages, share_in_language

Cells = Sequence[str]

# 17, id-3, 2024-05-01 10:30, menu.open, FILE_OPEN, fileOpen, a path or an address
_IDENTIFIER = re.compile(
    r"(?=\D*\d)[\w#.,/:-]+|[\d\s.,:/+TZ-]+|\S*\w([._]|::|:/|[a-z][A-Z])\S*[\w/]", re.ASCII
)


def _filled(rows: Sequence[Cells], column: int) -> list[str]:
    return [cells[column] for cells in rows if column < len(cells) and cells[column]]


def holds_text(rows: Sequence[Cells], column: int) -> bool:
    """Tell sentences from numbers, identifiers and labels."""
    cells = _filled(rows, column)
    texts = [cell for cell in cells if not _IDENTIFIER.fullmatch(cell[:200]) and cell not in CODES]
    alike = len(cells) > 2 and len(set(texts)) == 1
    return 2 * len(texts) > len(cells) and 10 * len(set(texts)) > min(len(cells), 50) and not alike


def text_columns(rows: Sequence[Cells], width: int) -> list[int]:
    """Return the columns that may hold a side. Where two hold phrases, single words are keys."""

    def share(column: int, pattern: str) -> float:
        cells = _filled(rows, column)
        return sum(bool(re.search(pattern, c)) for c in cells[1:] or cells) / max(1, len(cells) - 1)

    if width == 2:  # there is no choice, so only numbers and keys are refused
        return [n for n in (0, 1) if share(n, r"[^\W\d]") and share(n, r"^\w+\.[\w.]*\w$") < 0.9]
    texts = [column for column in range(width) if holds_text(rows, column)]
    phrases = [column for column in texts if share(column, r"[^!-~]|[.!?]$") > 0.2]
    return phrases if len(phrases) > 1 else texts


def by_language(rows: Sequence[Cells], texts: list[int], languages: Languages) -> list[int]:
    """Take the first two columns, unless a later one plainly has a language that they lack."""
    chosen = texts[:2]
    for side, language in enumerate(languages):
        shares = {n: share_in_language(_filled(rows, n), language) for n in texts}
        best = max(shares, key=shares.__getitem__)
        if shares[best] > 0.3 + 3 * max(shares[n] for n in chosen):
            other = {n: share_in_language(_filled(rows, n), languages[1 - side]) for n in chosen}
            kept = max(chosen, key=other.__getitem__)
            chosen = [kept, best] if side else [best, kept]
    return chosen
