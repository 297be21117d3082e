"""Languages' codes and names, and the little that we know of particular ones."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from smt.core import SmtError

Languages = tuple[str, str]  # source, target

# Punctuation, kana, ideographs and full-width forms: the characters written without spaces.
UNSPACED = re.compile(
    "([\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff\uff01-\uffef\U00020000-\U0003134f])"
)
UNSPACED_LANGUAGES = ("zh", "ja")
# Thai, Lao, Tibetan, Burmese, Khmer and the Tai scripts: a space ends a phrase, not a word.
SYLLABIC = re.compile(
    "[\u0e01-\u0e3a\u0e40-\u0fff\u1000-\u109f\u1780-\u17ff\u1950-\u19ff\u1a20-\u1aaf"
    "\ua9e0-\ua9ff\uaa60-\uaadf]"
)

# Corpora name some languages by the code of their standard form.
_STANDARD_FORMS = {"arb": "ar", "azj": "az", "ekk": "et", "khk": "mn", "lvs": "lv", "npi": "ne"}
_STANDARD_FORMS |= {"pes": "fa", "swh": "sw", "uzn": "uz", "zsm": "ms"}

# ISO 639 gives these to languages, but a corpus means "source" and "target".
_SIDES = ("src", "tgt", "trg")

# The commonest languages, with the names that ISO 639 lacks.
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


def short_code(language: str) -> str:
    """Return what `base_code` can tell without ISO's tables."""
    name = re.split("[-_]", language.strip().lower())[0]
    return CODES.get(name, name)


@lru_cache(maxsize=1024)
def base_code(language: str) -> str:
    """Return the language's shortest ISO 639 code, without a region. Any other label stays.

    >>> base_code("fr-CA"), base_code("cmn"), base_code("Finnish"), base_code("tha_Thai")
    ('fr', 'zh', 'fi', 'th')
    """
    code = short_code(language)
    return code if len(code) == 2 or code in _SIDES else language_code(language) or code


def language_code(label: str) -> str | None:
    """Return the shortest code of the language that has this ISO 639 code or English name.

    Many short words are one or the other: `id`, `no`, `key`, `Even`.

    >>> language_code("Scottish Gaelic"), language_code("hsb"), language_code("sentence")
    ('gd', 'hsb', None)
    """
    codes, _ = _iso_639()
    return codes.get(label.strip().lower()) or codes.get(short_code(label))


def language_name(language: str) -> str:
    """Return the language's name in English, or what was given if it is no language.

    >>> language_name("fr-CA"), language_name("cmn"), language_name("xho"), language_name("source")
    ('French', 'Chinese', 'Xhosa', 'source')
    """
    code = base_code(language)
    if code in _NAMES:
        return next(name.title() for name in _NAMES[code].split() if len(name) > 3)
    return language if code in _SIDES else _iso_639()[1].get(code, language)


@cache
def _iso_639() -> tuple[dict[str, str], dict[str, str]]:
    """Return the code for each lower-cased code and name, and the name for each code."""
    from iso639 import iter_langs

    codes: dict[str, str] = {}
    names: dict[str, str] = {}
    # Where two share a name, it goes to the one with a two-letter code.
    for entry in sorted(iter_langs(), key=lambda entry: not entry.pt1):
        own = list(filter(None, (entry.pt1, entry.pt3, entry.pt2t, entry.pt2b, entry.pt5)))
        code = CODES.get(own[0]) or _STANDARD_FORMS.get(own[0], own[0])
        name = re.sub(r" \(.*", "", entry.name)  # "Swahili (macrolanguage)"
        names.setdefault(code, name)
        codes |= dict.fromkeys(own, code)
        for label in name, entry.name, *entry.other_names():
            codes.setdefault(label.lower(), code)
    return codes, names


def is_unsegmented(lines: Sequence[str]) -> bool:
    """Tell whether most of the text is in a script without spaces, and not yet cut into words.

    >>> is_unsegmented(["我喜欢喝红茶。"]), is_unsegmented(["我 喜欢 喝 红茶 。"])
    (True, False)
    """
    chunks = [chunk for line in lines[:: max(1, len(lines) // 500)] for chunk in line.split()]
    ideographs, letters = (
        [len(script.findall(chunk)) for chunk in chunks] for script in (UNSPACED, SYLLABIC)
    )
    # More than a word has: Thai needs about three letters for what Chinese says in one character.
    too_long = sum(m + n for m, n in zip(ideographs, letters, strict=True) if 3 * m + n > 12)
    return 2 * too_long > sum(map(len, chunks))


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
