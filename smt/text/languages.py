"""The little that we know of particular languages. Any other code works too, without it."""

import re

from smt.core import SmtError

Languages = tuple[str, str]  # source, target

# Punctuation, kana, ideographs and full-width forms: the characters written without spaces.
UNSPACED = re.compile(
    "([\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff\uff01-\uffef\U00020000-\U0003134f])"
)
UNSPACED_LANGUAGES = ("zh", "ja")

_NAMES = {
    "ar": "ara arabic",
    "de": "deu ger german deutsch allemand",
    "el": "ell greek",
    "en": "eng english anglais englisch inglés",
    "es": "spa spanish español espagnol",
    "fr": "fra fre french français francais französisch",
    "it": "ita italian italiano",
    "ja": "jp jpn japanese 日本語",
    "ko": "kor korean",
    "nl": "nld dutch nederlands",
    "pt": "por portuguese português",
    "ru": "rus russian русский",
    "zh": "cmn zho chi chinese mandarin 中文",
}
CODES = {name: code for code, names in _NAMES.items() for name in (code, *names.split())}

# What most sentences of a language hold and few of its neighbours' do.
_SIGNS = {
    "ar": "[\u0621-\u064a]",
    "de": r"\b(der|das|und|ist|nicht|ich|eine?|mit|sie|auf|zu)\b",
    "el": "[α-ω]",
    "en": r"\b(the|and|is|are|you|with|this|that|what|have|of|to|it)\b",
    "es": r"\b(el|los|las|y|por|está|qué|muy|pero|usted)\b",
    "fr": r"\b(le|les|et|est|je|vous|une|des|dans|pas|sur|avec|qui)\b",
    "it": r"\b(di|che|non|è|per|sono|gli|della|questo)\b",
    "ja": "[\u3041-\u30fa]",
    "ko": "[\uac00-\ud7a3]",
    "nl": r"\b(het|een|van|niet|ik|zijn|dat|op)\b",
    "pt": r"\b(não|uma|um|é|você|com|os|em)\b",
    "ru": "[а-я]",
    "zh": "^[^\u3041-\u30fa]*[\u4e00-\u9fff][^\u3041-\u30fa]{0,5}$",
}


def base_code(language: str) -> str:
    """Return the two-letter code without a region, where the language is one that we know.

    >>> base_code("fr-CA"), base_code("cmn"), base_code("English"), base_code("xho")
    ('fr', 'zh', 'en', 'xho')
    """
    name = re.split("[-_]", language.strip().lower())[0]
    return CODES.get(name, name)


def parse_languages(text: str) -> Languages:
    """Return the two codes of `--langs`.

    >>> parse_languages("fr, en")
    ('fr', 'en')
    """
    codes = [code.strip() for code in text.split(",")]
    if (
        len(codes) != 2
        or codes[0] == codes[1]
        or not all(re.fullmatch(r"[\w-]+", c) for c in codes)
    ):
        raise SmtError(f"{text!r} is not a pair of languages. Give two codes, as in --langs fr,en.")
    return codes[0], codes[1]


def share_in_language(lines: list[str], language: str) -> float:
    """Return the share of the lines that show a sign of the language; 0 if we know no sign."""
    if not lines or (sign := _SIGNS.get(base_code(language))) is None:
        return 0.0
    return sum(re.search(sign, line[:200].lower()) is not None for line in lines) / len(lines)


def language_name(language: str) -> str:
    """Return the language's name in English, or what was given if it is not one that we know.

    >>> language_name("fr-CA"), language_name("cmn"), language_name("xho")
    ('French', 'Chinese', 'xho')
    """
    names = _NAMES.get(base_code(language), "").split()
    return next((name.title() for name in names if len(name) > 3), language)
