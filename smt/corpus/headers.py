"""What the heading of a column, or a key in JSON, says about the text under it."""

import re

from smt.text.languages import CODES, base_code, language_code

SOURCE, TARGET = "source", "target"
_ROLES = dict.fromkeys(("source", "src", "original", "input"), SOURCE)
_ROLES |= dict.fromkeys(("target", "tgt", "trg", "translation", "translated", "output"), TARGET)
_ROLES |= dict.fromkeys(("reference", "ref", "cible", "traduction"), TARGET)
_FILLERS = {"text", "texte", "sentence", "sentences", "phrase", "phrases", "segment", "string"}
_VARIETIES = {"simplified", "traditional", "brazilian", "european", "american", "british", "modern"}
_CODE = re.compile(r"[^\W_]+([-_]([a-z]{2}|[a-z]{4}|\d{3}))*")  # fr, fr-ca, zho_hans; not en-tête


def label_of(heading: str) -> str:
    """Return the heading in lower case, without words that say nothing of its language or side.

    >>> [label_of(one) for one in ["text_fr", "Source (French)", "Chinese (Simplified)", "srcText"]]
    ['fr', 'french', 'chinese', 'source']
    """
    spaced = re.sub(r"(?<=[a-z])(?=Text|Sentence)", " ", heading).lower()
    words = [word for word in re.split(r"[\s_.:#]+", re.sub(r"[()]", " ", spaced)) if word]
    rest = [w for w in words if w not in _FILLERS and w not in _ROLES and w not in _VARIETIES]
    if not rest:
        return next(
            (_ROLES[word] for word in words if word in _ROLES), "" if rest == words else "?"
        )
    if "(" in heading and (outside := label_of(heading.partition("(")[0])) not in (
        "",
        "?",
        *_ROLES,
    ):
        return outside
    return ("-" if _CODE.fullmatch("-".join(rest)) and len(rest[0]) < 4 else " ").join(rest)


def language_of(label: str) -> str:
    """Return the code of the language that a label would name, or "" if it cannot name one."""
    if _CODE.fullmatch(label):
        return base_code(label)
    return language_code(label) or "" if " " in label and "-" not in label else ""


def plainly_names_language(label: str) -> bool:
    """Tell `finnish` and `fr` from `key` and `even`, which are also languages to ISO 639."""
    return label in CODES or (len(label) > 3 and len(language_of(label)) == 2)
