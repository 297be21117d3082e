"""A translation lexicon induced from the training text, for want of a dictionary (Melamed 2000).

It knows no word that the text lacks. All it can do is to confirm the text's surest pairs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from smt.core import Link, Sentence
from smt.corpus.corpora import Bitext
from smt.experiments.lab import Lab
from smt.model.sentences import Text

LEAST_LINKS = 2


def induced_lexicon(lab: Lab, text: Text) -> Bitext:
    def compute() -> list[tuple[str, str]]:
        return sure_pairs(text, lab.engine.align(text.sources, text.targets, "cla").tuples())

    pairs = lab.kept("Lexicon by competitive linking", text.fingerprint, compute, kind="align")
    return Bitext([source for source, _ in pairs], [target for _, target in pairs])


def sure_pairs(text: Text, alignments: Iterable[Iterable[Link]]) -> list[tuple[str, str]]:
    """Return the words that are linked in several pairs, and in most of those that hold both.

    >>> text = Text([("le", "vin"), ("du", "vin")], [("the", "wine"), ("wine",)])
    >>> sure_pairs(text, [{(0, 0), (1, 1)}, {(1, 0)}])
    [('vin', 'wine')]
    """
    linked: Counter[tuple[str, str]] = Counter()
    for source, target, links in zip(text.sources, text.targets, alignments, strict=True):
        linked.update({(source[j], target[i]) for j, i in links})
    sources, targets = lines_by_word(text.sources), lines_by_word(text.targets)
    return sorted(
        (f, e)
        for (f, e), count in linked.items()
        if count >= LEAST_LINKS and 2 * count > len(sources[f] & targets[e])
    )


def lines_by_word(sentences: Sequence[Sentence]) -> dict[str, set[int]]:
    lines = defaultdict(set)
    for line, sentence in enumerate(sentences):
        for word in sentence:
            lines[word].add(line)
    return lines
