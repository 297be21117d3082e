"""Sheet 4's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "is_consistent",
        "a box without a link",
        "No link leaves an empty box, but nothing says that its two sides translate each other.",
        "return bool(touching) and not",
        "return not",
    ),
    Mistake(
        "is_consistent",
        "only one direction checked",
        "No source word of your box is linked outside it. What about its target words?",
        "if (j in columns) != (i in rows)",
        "if j in columns and i not in rows",
    ),
    Mistake(
        "extract",
        "unaligned edge words dropped",
        "You find only the tight boxes. A word without a link may join the phrase beside it.",
        "if not tight:",
        "if False:",
    ),
    Mistake(
        "extract",
        "the target side never widened",
        "Your source phrases take in unaligned neighbours, but your target phrases do not.",
        "widenings((low, high), sources_of, max_length):",
        "[(low, high)]:",
    ),
    Mistake(
        "extract",
        "widened past the limit",
        "The length limit still holds after unaligned words have been taken in.",
        "min(highest, start + max_length)",
        "highest",
    ),
    Mistake(
        "extract",
        "one word short of the limit",
        "A phrase of exactly `max_length` words is allowed.",
        "    targets_of = [",
        "    max_length -= 1\n    targets_of = [",
    ),
    Mistake(
        "extract",
        "one word over the limit",
        "Count again how many words the span (start, end) holds.",
        "    targets_of = [",
        "    max_length += 1\n    targets_of = [",
    ),
    Mistake(
        "extract",
        "every box tried",
        "The results are right, but a source span already tells you where its target span must be.",
        "",
        "def extract(pair, max_length=7, tight=False):\n"
        "    def spans(side, words):\n"
        "        linked = {link[side] for link in pair.links}\n"
        "        for a in range(len(words)):\n"
        "            for b in range(a + 1, min(a + max_length, len(words)) + 1):\n"
        "                if not tight or {a, b - 1} <= linked:\n"
        "                    yield a, b\n"
        "    for source in spans(0, pair.source):\n"
        "        for target in spans(1, pair.target):\n"
        "            if is_consistent(pair.links, source, target):\n"
        "                yield Segment(source, target)",
    ),
    Mistake(
        "PrefixTree",
        "branches overwritten",
        "Storing a phrase loses others that begin in the same way. When is a new node needed?",
        "            if word not in node.children:\n"
        "                node.children[word] = PrefixTree()",
        "            node.children[word] = PrefixTree()",
    ),
    Mistake(
        "PrefixTree",
        "zero taken for nothing",
        "0 is a value like any other. Only None means that nothing is stored.",
        "if node.value is not None:\n                yield position",
        "if node.value:\n                yield position",
    ),
    Mistake(
        "count_phrases",
        "settings not passed on",
        "Your counts do not depend on `tight`. Who needs to know it?",
        "extract(pair, max_length, tight):",
        "extract(pair, max_length):",
    ),
    Mistake(
        "relative_frequencies",
        "target totals of one source only",
        "A target phrase can stand in many inner trees. N(e) needs them all before you divide.",
        "count / target_counts[target]",
        "1.0",
    ),
    Mistake(
        "monotone_space",
        "copying only where nothing matches",
        "A longer phrase may start here and yet lead nowhere useful. Read again when a word may "
        "be copied.",
        "if table.get([source[start]]) is None:",
        "if not list(table.matches(source, start)):",
    ),
    Mistake(
        "monotone_space",
        "one word forward",
        "After a phrase of two words, where does the next phrase begin?",
        "yield step, (end, next_history)",
        "yield step, (start + 1, next_history)",
    ),
]
