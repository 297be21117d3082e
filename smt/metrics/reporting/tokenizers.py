"""How raw text is cut into words for scoring, and the signature that records the choice.

A score depends on the tokeniser, so two scores compare only if their signatures agree (Post 2018).
"""

import re
from collections.abc import Callable
from functools import cache
from importlib.metadata import version

_ENTITIES = {"<skipped>": "", "&quot;": '"', "&amp;": "&", "&lt;": "<", "&gt;": ">"}
_RULES = (
    (re.compile(r"""([!"#$%&()*+/:;<=>?@\[\\\]^_`{|}~])"""), r" \1 "),
    (re.compile(r"([^0-9])([.,])"), r"\1 \2 "),  # a point or comma stays only between digits
    (re.compile(r"([.,])([^0-9])"), r" \1 \2"),
    (re.compile(r"([0-9])(-)"), r"\1 \2 "),
)


def tokenize_13a(line: str) -> list[str]:
    """Split off ASCII punctuation as NIST's mteval-v13a does. Case is kept.

    >>> tokenize_13a("It's 3.50, isn't it?")
    ["It's", '3.50', ',', "isn't", 'it', '?']
    """
    for entity, character in _ENTITIES.items():
        line = line.replace(entity, character)
    line = f" {line} "
    for pattern, spaced in _RULES:
        line = pattern.sub(spaced, line)
    return line.split()


def tokenize_characters(line: str) -> list[str]:
    """Make each character a word, for scripts that are written without spaces."""
    return list("".join(line.split()))


@cache
def _sacrebleus(name: str) -> Callable[[str], str]:
    from sacrebleu.metrics import BLEU

    return BLEU(tokenize=name).tokenizer


TOKENIZERS: dict[str, Callable[[str], list[str]]] = {
    "13a": tokenize_13a,
    "none": str.split,
    "char": tokenize_characters,
    "zh": lambda line: _sacrebleus("zh")(line).split(),
    "intl": lambda line: _sacrebleus("intl")(line).split(),
}


def signature(references: int = 1, tokenize: str = "none", lowercase: bool = False) -> str:
    """Return what someone needs to know to reproduce a score, in sacreBLEU's notation.

    >>> signature(2, "13a")
    'nrefs:2|case:mixed|eff:no|tok:13a|smooth:exp|smt-lab:...'
    """
    case = "lc" if lowercase else "mixed"
    settings = f"nrefs:{references}|case:{case}|eff:no|tok:{tokenize}|smooth:exp"
    return f"{settings}|smt-lab:{version('smt-lab')}"
