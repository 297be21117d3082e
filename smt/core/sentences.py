"""A sentence is a tuple of words. A word is any non-empty string without white space."""

from collections.abc import Iterator, Sequence

Sentence = tuple[str, ...]
Tokens = Sequence[str]

# Each marker holds a space, so no word equals one: `NULL` and `<s>` in a text are ordinary words.
NULL = "<no word>"
BOS = "<sentence start>"
EOS = "<sentence end>"
UNK = "<unknown word>"


def as_sentence(tokens: Tokens) -> Sentence:
    """Return the tokens as a tuple. Refuse a string, which would pass for a list of letters.

    >>> as_sentence(["good", "morning"])
    ('good', 'morning')
    """
    if isinstance(tokens, str | bytes):
        raise TypeError(f"Expected a list of words, got the string {tokens!r}. Use text.split().")
    sentence = tuple(tokens)
    for word in sentence:
        if not isinstance(word, str):
            raise TypeError(f"Expected a list of words, but it holds {word!r}.")
    return sentence


def ngrams(words: Tokens, n: int) -> Iterator[Sentence]:
    """Yield every run of n words, left to right.

    >>> list(ngrams(["a", "b", "c"], 2))
    [('a', 'b'), ('b', 'c')]
    """
    return zip(*(words[offset:] for offset in range(n)), strict=False)
