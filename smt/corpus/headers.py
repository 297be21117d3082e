"""What the heading of a column, or a key in JSON, says about the text under it."""

import re
from collections.abc import Sequence

from smt.text.languages import CODES, base_code, language_code

SOURCE, TARGET, TEXT = "source", "target", "text"
ASIDES = {"id", "key", "name", "note", "notes", "comment", "context", "description"}
_ROLES = dict.fromkeys(("source", "src", "original", "input"), SOURCE)
_ROLES |= dict.fromkeys(("target", "tgt", "trg", "translation", "translated", "output"), TARGET)
_ROLES |= dict.fromkeys(("reference", "ref", "cible", "traduction"), TARGET)
_FILLERS = {"text", "texte", "sentence", "sentences", "phrase", "phrases", "segment", "string"}
_VARIETIES = {"simplified", "traditional", "brazilian", "european", "american", "british", "modern"}
_CODE = re.compile(r"[^\W_]+([-_]([a-z]{2}|[a-z]{4}|\d{3}))*")  # fr, fr-ca, zho_hans; not en-tête
_LANGUAGE_OF = re.compile(r"([a-z]+)[-_ ]?(?:lang|language|locale)(?:[-_ ]?code)?")
_LANGUAGE_PAIR = re.compile(r"lp|lang(uage)?[-_ ]?pair")


def label_of(heading: str) -> str:
    """Return the heading in lower case, without words that say nothing of its language or side.

    >>> [label_of(one) for one in ["text_fr", "Source (French)", "Chinese (Simplified)", "srcText"]]
    ['fr', 'french', 'chinese', 'source']
    """
    spaced = re.sub(r"(?<=[a-z])(?=Text|Sentence|String)", " ", heading).lower()
    words = re.findall(r"[^\s_.:#()]+", spaced)
    rest = [word for word in words if word not in {*_FILLERS, *_ROLES, *_VARIETIES}]
    if not rest:
        return next((_ROLES[word] for word in words if word in _ROLES), TEXT if words else "")
    outside = label_of(heading.partition("(")[0]) if "(" in heading else ""
    if outside not in ("", TEXT, SOURCE, TARGET):
        return outside
    return ("-" if len(rest[0]) < 4 and _CODE.fullmatch("-".join(rest)) else " ").join(rest)


def language_of(label: str) -> str:
    """Return the code of the language that a label would name, or "" if it cannot name one."""
    if _CODE.fullmatch(label):
        return base_code(label)
    return "" if "-" in label else language_code(label) or ""


def plainly_names_language(label: str) -> bool:
    """Tell `finnish` and `fr` from `key` and `even`, which are also languages to ISO 639."""
    return label in CODES or (len(label) > 3 and len(language_of(label)) == 2)


def may_name_language(label: str) -> bool:
    """Also allow the codes of major languages that are common words too, such as `is` and `to`."""
    return label not in ASIDES and len(language_code(language_of(label)) or "") == 2


def stated_languages(header: Sequence[str], cells: Sequence[str]) -> dict[str, str]:
    """Return the languages that a row gives for its own source and target, if it does.

    >>> stated_languages(["src_lang", "text"], ["fi", "Hei!"]), stated_languages(["lp"], ["en-de"])
    ({'source': 'fi'}, {'source': 'en', 'target': 'de'})
    """
    stated = {}
    for heading, cell in zip(map(str.lower, header), cells, strict=False):
        if (side := _LANGUAGE_OF.fullmatch(heading)) and side[1] in _ROLES:
            stated[_ROLES[side[1]]] = cell
        elif _LANGUAGE_PAIR.fullmatch(heading) and cell.count("-") == 1:
            stated[SOURCE], stated[TARGET] = cell.split("-")
    return {role: code for role, code in stated.items() if language_code(code)}
