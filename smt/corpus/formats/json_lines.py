"""A corpus as JSON Lines, or as one JSON array: an object for each pair.

{"translation": {"fr": "un chat", "en": "a cat"}}     as Hugging Face's datasets write it
{"id": 7, "source": "un chat", "target": "a cat"}     keys are read like a table's header
"""

import json
import re
from collections.abc import Iterator
from functools import cache
from itertools import chain
from typing import Any

from smt.core import InputError
from smt.corpus.cells import one_line
from smt.corpus.charsets import FilePath
from smt.corpus.columns import named_columns, unit_of
from smt.corpus.corpora import Bitext
from smt.corpus.files import lines_of
from smt.corpus.multilingual import pairs_of
from smt.text.languages import Languages

JSON = re.compile(r'\s*(\[\s*)?\{\s*"(\\.|[^"\\])*"\s*:')

_BETWEEN = re.compile(r"[\s,\[\]]*")
_LAYOUT = 'Write each pair as {"translation": {"fr": "...", "en": "..."}}.'


def parse_json_lines(pieces: Iterator[str], path: FilePath, languages: Languages) -> Bitext:
    """Return the objects that have both languages."""
    records = [(number, _texts(value, path, number)) for number, value in _values(pieces, path)]

    @cache
    def chosen(keys: tuple[str, ...]) -> tuple[int, int] | None:
        sample = [[texts.get(key, "") for key in keys] for _, texts in records[:1000]]
        return named_columns(keys, sample, languages)

    def unit(texts: dict[str, str]) -> dict[str, str]:
        columns = chosen(tuple(texts))
        return unit_of(list(texts), list(texts.values()), columns, languages) if columns else {}

    if not any(chosen(tuple(texts)) for _, texts in records):
        number, texts = records[0]
        cause = f"This JSON has text under {', '.join(texts)[:80] or 'no key'}, "
        raise InputError(path, number, f"{cause}but not both {' and '.join(languages)}.", _LAYOUT)
    return pairs_of((unit(texts) for _, texts in records), path, languages)


def _values(pieces: Iterator[str], path: FilePath) -> Iterator[tuple[int, Any]]:
    """Yield each object with its first line's number. It may be indented over several."""
    head = next(pieces)
    is_array, pieces = head.lstrip().startswith("["), chain([head], pieces)
    if not is_array:  # which may well be one long line
        pieces = (f"{line}\n" for lines in lines_of(pieces, path) for line in lines)
    text, decoder = "".join(pieces), json.JSONDecoder(strict=False)
    position, counted, number = 0, 0, 1
    while (gap := _BETWEEN.match(text, position)) and gap.end() < len(text):
        number, counted = number + text.count("\n", counted, gap.end()), gap.end()
        try:
            value, position = decoder.raw_decode(text, gap.end())
        except (ValueError, RecursionError) as error:
            cause = f"This is not valid JSON: {getattr(error, 'msg', 'too large a value')}."
            raise InputError(path, number, cause, _LAYOUT) from None
        if not isinstance(value, dict):
            raise InputError(path, number, "This JSON value is not an object.", _LAYOUT)
        yield number, value
    if is_array and not text.rstrip().endswith("]"):
        raise InputError(path, number, "This JSON array is cut short.", "Copy it again.")


def _texts(record: dict[str, Any], path: FilePath, number: int) -> dict[str, str]:
    """Return the strings of an object, and of the objects in it, by their own keys."""
    found = dict(record)
    for key, inner in record.items():
        if isinstance(inner, dict):
            codes, texts = inner.get("language"), inner.get("translation")
            if isinstance(codes, list) and isinstance(texts, list):  # languages that vary by line
                inner = dict(zip(map(str, codes), texts, strict=False))
            found |= {key: inner["text"]} if "text" in inner else inner
    strings = {key: text for key, text in found.items() if isinstance(text, str)}
    if re.search("[\ud800-\udfff]", "".join((*strings, *strings.values()))):
        cause = "A \\u escape here is only half of a character."
        raise InputError(path, number, cause, "Write the character itself.")
    return {key: one_line(text, path, number) for key, text in strings.items()}
