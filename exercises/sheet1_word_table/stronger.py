"""An entry that sets the mark to aim for. The week's kit has its score and idea, not this file."""

from collections import Counter, defaultdict

IDEA = "Our entry counts what a word becomes beside its neighbours, be that several words or none."


def contexts(source, j):
    """Return ever less of what surrounds a word."""
    left, word, right = ("", *source, "")[j : j + 3]
    return (left, word, right), (None, word, right), (left, word, None), (None, word, None)


def challenge(corpus, sources):
    counts = defaultdict(Counter)
    for pair in corpus:
        owners, owner = {i: j for j, i in sorted(pair.links)}, len(pair.source) - 1
        written = [() for _ in pair.source]
        for i in reversed(range(len(pair.target))):
            owner = owners.get(i, owner)  # a word without a link goes with the next
            written[owner] = (pair.target[i], *written[owner])
        for j, words in enumerate(written):
            for context in contexts(pair.source, j):
                counts[context][words] += 1

    def likeliest(source, j):
        votes = Counter()
        for context in contexts(source, j):
            for words, count in counts[context].items():
                votes[words] += count / (counts[context].total() + 1)
        return max(votes, key=votes.get, default=(source[j],))

    return [[word for j in range(len(f)) for word in likeliest(f, j)] for f in sources]
