"""Which two columns of a table hold the pairs: by its header, or else by what they contain."""

import logging
import re
from collections import Counter
from collections.abc import Sequence

from smt.core import InputError
from smt.corpus.charsets import FilePath, shown
from smt.corpus.checks import looks_swapped
from smt.corpus.corpora import Bitext
from smt.corpus.headers import SOURCE, TARGET, label_of, language_of, plainly_names_language
from smt.text.languages import CODES, Languages, base_code, language_code, share_in_language

Cells = Sequence[str]
Row = tuple[int, list[str]]  # the number of its first line, and its cells

_SAMPLE = 1000
# 17, id-3, 2024-05-01 10:30, menu.open, FILE_OPEN, fileOpen, a path or an address
_IDENTIFIER = re.compile(
    r"(?=\D*\d)[\w#.,/:-]+|[\d\s.,:/+TZ-]+|\S*\w([._]|::|:/|[a-z][A-Z])\S*[\w/]", re.ASCII
)

logger = logging.getLogger(__name__)


def pairs_in_rows(rows: Sequence[Row], path: FilePath, languages: Languages) -> Bitext:
    """Return the two columns that the header names, or else the first two that hold text."""
    if header := find_header(rows, languages):
        position, columns = header
        number, cells = rows[position]
        if position:
            logger.info("%s: skipped what stands above the header, line %d.", shown(path), number)
        below = [row for row in rows[position + 1 :] if row[1] != cells]  # joined files repeat it
        return _columns(below, columns, len(cells), path)
    if not rows:
        return Bitext([], [])
    _refuse_other_header(rows, path, languages)
    width = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    sample = [cells for _, cells in rows[:_SAMPLE]]
    texts = _text_columns(sample, width)
    if len(texts) < 2:
        remedy = "Separate source and target by a tab, or give two files P.fr and P.en as P."
        raise InputError(path, None, "This file does not have two columns of text.", remedy)
    first, second = _by_language(sample, texts, languages)
    text = _columns(rows, (first, second), width, path)
    if swapped := looks_swapped(text, languages):
        first, second, text = second, first, text.swapped()
    if swapped or width > 2:
        note = "%s: taking column %d as %s and column %d as %s. A header line can name others."
        logger.info(note, shown(path), first + 1, languages[0], second + 1, languages[1])
    return text


def find_header(rows: Sequence[Row], languages: Languages) -> tuple[int, tuple[int, int]] | None:
    """Return which row is the header, and the columns that it names. A title may stand above."""
    for position, (_, cells) in enumerate(rows[:10]):
        below = [cells for _, cells in rows[position + 1 : _SAMPLE]]
        repeated = [a for a, b in zip(cells, below[0], strict=False) if a == b] if below else []
        if len(cells) > 2 and any(len(a) < 9 and base_code(a) in CODES for a in repeated):
            break  # a code that labels every row is no header
        if columns := named_columns(cells, below, languages, first=not position):
            return position, columns
    return None


def named_columns(
    header: Cells, below: Sequence[Cells], languages: Languages, first: bool = False
) -> tuple[int, int] | None:
    """Return the source's column and the target's. In a `first` row of two, one name will do."""
    labels = list(map(label_of, header))
    codes = list(map(language_of, labels))

    def column_of(language: str, *roles: str) -> int | None:
        wanted = [(labels, language.lower().replace("_", "-")), (codes, base_code(language))]
        wanted += [(labels, role) for role in roles]
        found = [n for names, name in wanted for n, own in enumerate(names) if own == name]
        # `id` may head numbers beside a column of Indonesian, and `source` the sentences' origin.
        return next((n for n in found if _holds_text(below, n)), next(iter(found), None))

    source, target = column_of(languages[0], SOURCE, "?"), column_of(languages[1], TARGET)
    if source is not None and target is not None:
        return (source, target) if source != target else None
    if first and len(header) == 2 and _heads_sentences(header, below):
        for side, column in enumerate((source, target)):  # as in `Türkçe`, `English`
            if column is not None and not _may_be_language(labels[1 - column]):
                return (0, 1) if side == column else (1, 0)
    return None


def _refuse_other_header(rows: Sequence[Row], path: FilePath, languages: Languages) -> None:
    number, cells = rows[0]
    labels, below = list(map(label_of, cells)), [cells for _, cells in rows[1:_SAMPLE]]
    if below and any(a == b in CODES for a, b in zip(cells, below[0], strict=False)):
        return
    names = _may_be_language if _heads_sentences(cells, below) else plainly_names_language
    known = {language_of(label) for label in labels if names(label)}
    ours = known.intersection(map(base_code, languages)) or {SOURCE, TARGET}.intersection(labels)
    if len(known) > 1 or (len(cells) > 2 and ours):
        cause = f"The header names {', '.join(cells)[:80]}, but not both {' and '.join(languages)}."
        raise InputError(path, number, cause, "Head two columns with the codes of --langs.")


def _may_be_language(label: str) -> bool:
    return label != "id" and len(language_code(language_of(label)) or "") == 2


def _heads_sentences(header: Cells, below: Sequence[Cells]) -> bool:
    """Tell whether a row of single words stands above rows of more."""
    longer = sum(any(" " in cell for cell in cells) for cells in below)
    return all(cell.isidentifier() or _is_word(cell) for cell in header) and 2 * longer > len(below)


def _is_word(cell: str) -> bool:
    return " " not in cell and cell[-1:] not in ".!?。"


def _filled(rows: Sequence[Cells], column: int) -> list[str]:
    return [cells[column] for cells in rows if column < len(cells) and cells[column]]


def _holds_text(rows: Sequence[Cells], column: int) -> bool:
    """Tell sentences from numbers, identifiers and labels."""
    cells = _filled(rows, column)
    texts = [cell for cell in cells if not _IDENTIFIER.fullmatch(cell[:200]) and cell not in CODES]
    alike = len(cells) > 2 and len(set(texts)) == 1
    return 2 * len(texts) > len(cells) and 10 * len(set(texts)) > min(len(cells), 50) and not alike


def _text_columns(rows: Sequence[Cells], width: int) -> list[int]:
    def share(column: int, pattern: str) -> float:
        cells = _filled(rows, column)
        return sum(bool(re.search(pattern, c)) for c in cells[1:] or cells) / max(1, len(cells) - 1)

    if width == 2:  # there is no choice, so only numbers and keys are refused
        return [n for n in (0, 1) if share(n, r"[^\W\d]") and share(n, r"^\w+\.[\w.]*\w$") < 0.9]
    texts = [column for column in range(width) if _holds_text(rows, column)]
    phrases = [column for column in texts if share(column, r"[^!-~]|[.!?]$") > 0.2]
    return phrases if len(phrases) > 1 else texts


def _by_language(rows: Sequence[Cells], texts: list[int], languages: Languages) -> list[int]:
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


def _columns(rows: Sequence[Row], columns: tuple[int, int], width: int, path: FilePath) -> Bitext:
    for number, cells in rows:
        if len(cells) <= max(columns) or any(cells[width:]):
            cause = f"This row has {len(cells)} column{'s' * (len(cells) > 1)}, not {width}."
            remedy = "Give every row all its columns, and quote a cell that holds the separator."
            raise InputError(path, number, cause, remedy)
    sources, targets = ([cells[column] for _, cells in rows] for column in columns)
    return Bitext(sources, targets)
