"""An entry that sets the mark to aim for. The week's kit has its score and idea, not this file."""

from difflib import SequenceMatcher

IDEA = "Our entry charges for each stretch that differs, and for its words on both sides."


def challenge(pairs):
    scores = []
    for damaged, reference in pairs:
        blocks = SequenceMatcher(None, damaged, reference, autojunk=False).get_opcodes()
        sizes = [b - a + d - c for kind, a, b, c, d in blocks if kind != "equal"]
        scores.append(-len(sizes) - sum(sizes))
    return scores
