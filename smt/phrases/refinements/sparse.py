"""Sparse features: thousands of counters, of which a phrase pair touches a handful.

Each template names the counters that one pair adds 1 to (Chiang et al. 2009; Hasler et al. 2012).
They are computed from the words and links that extraction stored, when the table is used.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from smt.core import Sentence
from smt.phrases.table import Option, PhraseTable, entries, table_of


def word_pairs(source: Sentence, option: Option) -> Iterator[str]:
    for j, i in option.links:
        # The length of the first word keeps the name unambiguous when a word holds a colon.
        prefix = f"pair{len(source[j])}" if ":" in source[j] + option.target[i] else "pair"
        yield f"{prefix}:{source[j]}:{option.target[i]}"


def inserted_words(source: Sentence, option: Option) -> Iterator[str]:
    linked = {i for _, i in option.links}
    return (f"inserted:{word}" for i, word in enumerate(option.target) if i not in linked)


def deleted_words(source: Sentence, option: Option) -> Iterator[str]:
    linked = {j for j, _ in option.links}
    return (f"deleted:{word}" for j, word in enumerate(source) if j not in linked)


def phrase_lengths(source: Sentence, option: Option) -> Iterator[str]:
    yield f"lengths:{len(source)}:{len(option.target)}"


TEMPLATES: dict[str, Callable[[Sentence, Option], Iterator[str]]] = {
    template.__name__: template
    for template in (word_pairs, inserted_words, deleted_words, phrase_lengths)
}


def sparse_features(source: Sentence, option: Option, templates: Iterable[str]) -> Counter[str]:
    """Return the sparse features of one phrase pair.

    >>> option = Option(("not",), {}, links=((1, 0),))
    >>> dict(sparse_features(("ne", "pas"), option, TEMPLATES))
    {'pair:pas:not': 1, 'deleted:ne': 1, 'lengths:2:1': 1}
    """
    return Counter(name for template in templates for name in TEMPLATES[template](source, option))


def with_sparse_features(table: PhraseTable, templates: tuple[str, ...]) -> PhraseTable:
    """Return the table with sparse features added to each option. Prune the table first."""
    return table_of(
        (source, replace(o, features={**o.features, **sparse_features(source, o, templates)}))
        for source, o in entries(table)
    )
