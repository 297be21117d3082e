"""From units that label each text with its language, as in TMX, to the pairs of two languages."""

import logging
from collections.abc import Collection, Iterable, Mapping

from smt.core import InputError
from smt.corpus.charsets import FilePath, shown
from smt.corpus.corpora import Bitext
from smt.text.languages import Languages, base_code


def pairs_of(units: Iterable[Mapping[str, str]], path: FilePath, languages: Languages) -> Bitext:
    """Return the units that have both languages, with a note of how many do not."""
    text = Bitext([], [])
    seen: set[str] = set()
    skipped = 0
    for unit in units:
        seen.update(map(str.lower, unit))
        source, target = (label_for(language, unit) for language in languages)
        if source is None or target is None or source == target:
            skipped += 1
        else:
            text.sources.append(unit[source])
            text.targets.append(unit[target])
    if not text:
        cause = f"No translation unit has both {' and '.join(languages)}."
        remedy = f"Name two of its languages with --langs: {', '.join(sorted(seen))[:200]}."
        raise InputError(path, None, cause, remedy if len(seen) > 1 else "Give translated text.")
    if skipped:
        note = "%s: skipped %d units that lack one of the languages."
        logging.getLogger(__name__).info(note, shown(path), skipped)
    return text


def label_for(language: str, labels: Collection[str]) -> str | None:
    """Return the label that means this language. `fr` matches `fr-CA`, but an exact one first.

    >>> label_for("pt-BR", ["en", "pt_PT", "pt_br"]), label_for("fr", ["eng", "fra"])
    ('pt_br', 'fra')
    """
    exact = language.lower().replace("_", "-")
    found = [label for label in labels if label.lower().replace("_", "-") == exact]
    found = found or [label for label in labels if base_code(label) == base_code(language)]
    return next(iter(found), None)
