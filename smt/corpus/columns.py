"""Which two columns of a table hold the pairs: by its header, or else by what they contain."""

import logging
from collections import Counter
from collections.abc import Sequence

from smt.core import InputError
from smt.corpus.charsets import FilePath, shown
from smt.corpus.checks import looks_swapped
from smt.corpus.contents import Cells, by_language, holds_text, text_columns
from smt.corpus.corpora import Bitext
from smt.corpus.headers import (
    ASIDES,
    SOURCE,
    TARGET,
    TEXT,
    label_of,
    language_of,
    may_name_language,
    plainly_names_language,
    stated_languages,
)
from smt.corpus.multilingual import pairs_of
from smt.text.languages import CODES, Languages, base_code

Row = tuple[int, list[str]]  # the number of its first line, and its cells

_SAMPLE = 1000

logger = logging.getLogger(__name__)


def pairs_in_rows(rows: Sequence[Row], path: FilePath, languages: Languages) -> Bitext:
    """Return the two columns that the header names, or else the first two that hold text."""
    if header := find_header(rows, languages):
        position, columns = header
        number, cells = rows[position]
        if position:
            logger.info("%s: skipped what stands above the header, line %d.", shown(path), number)
        below = [row for row in rows[position + 1 :] if row[1] != cells]  # joined files repeat it
        text = _columns(below, columns, len(cells), path)
        if any(stated_languages(cells, row) for _, row in below[:_SAMPLE]):
            units = (unit_of(cells, row, columns, languages) for _, row in below)
            return pairs_of(units, path, languages)
        return text
    if not rows:
        return Bitext([], [])
    _refuse_other_header(rows, path, languages)
    width = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    sample = [cells for _, cells in rows[:_SAMPLE]]
    texts = text_columns(sample, width)
    if len(texts) < 2:
        remedy = "Separate source and target by a tab, or give two files P.fr and P.en as P."
        raise InputError(path, None, "This file does not have two columns of text.", remedy)
    first, second = by_language(sample, texts, languages)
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
        return next((n for n in found if holds_text(below, n)), next(iter(found), None))

    source, target = column_of(languages[0], SOURCE, TEXT), column_of(languages[1], TARGET)
    if source is not None and target is not None:
        return (source, target) if source != target else None
    if first and len(header) == 2 and _heads_sentences(header, below):
        for side, column in enumerate((source, target)):  # as in `Türkçe`, `English`
            if column is not None and holds_text(below, 1 - column):
                other = labels[1 - column]
                if other not in ASIDES and not may_name_language(other):
                    return (0, 1) if side == column else (1, 0)
    return None


def unit_of(
    header: Cells, cells: Cells, columns: tuple[int, int], languages: Languages
) -> dict[str, str]:
    """Return a row's two texts by language. Those of `source` and `target` may vary by row."""
    codes = list(languages)
    if stated := stated_languages(header, cells):
        roles = [label_of(header[column]) for column in columns]
        own = [stated.get(SOURCE if role == TEXT else role) for role in roles]
        for side in 0, 1:  # a side whose language is not stated has the one that is left
            turned = base_code(own[1 - side] or "") == base_code(languages[side])
            codes[side] = own[side] or languages[1 - side if turned else side]
    return {code: cells[column] for code, column in zip(codes, columns, strict=True)}


def _refuse_other_header(rows: Sequence[Row], path: FilePath, languages: Languages) -> None:
    number, cells = rows[0]
    labels, below = list(map(label_of, cells)), [cells for _, cells in rows[1:_SAMPLE]]
    if below and any(a == b in CODES for a, b in zip(cells, below[0], strict=False)):
        return
    heads = _heads_sentences(cells, below)
    names = may_name_language if heads else plainly_names_language
    known = {language_of(label) for label in labels if names(label)}
    ours = known.intersection(map(base_code, languages)) or {SOURCE, TARGET}.intersection(labels)
    if len(known) > 1 or (ours and (len(cells) > 2 or (heads and ASIDES.intersection(labels)))):
        cause = f"The header names {', '.join(cells)[:80]}, but not both {' and '.join(languages)}."
        raise InputError(path, number, cause, "Head two columns with the codes of --langs.")


def _heads_sentences(header: Cells, below: Sequence[Cells]) -> bool:
    """Tell whether a row of single words stands above rows of more."""
    longer = sum(any(" " in cell for cell in cells) for cells in below)
    is_words = not any(" " in cell or cell.endswith(tuple(".!?。")) for cell in header)
    return is_words and 2 * longer > len(below)


def _columns(rows: Sequence[Row], columns: tuple[int, int], width: int, path: FilePath) -> Bitext:
    for number, cells in rows:
        if len(cells) <= max(columns) or any(cells[width:]):
            cause = f"This row has {len(cells)} column{'s' * (len(cells) > 1)}, not {width}."
            remedy = "Give every row all its columns, and quote a cell that holds the separator."
            raise InputError(path, number, cause, remedy)
    sources, targets = ([cells[column] for _, cells in rows] for column in columns)
    return Bitext(sources, targets)
