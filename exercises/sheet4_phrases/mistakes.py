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
        "A source word of the box must not be linked outside it. What about its target words?",
        " or i in range(*target)]",
        "]",
    ),
    Mistake(
        "is_consistent",
        "only the target side checked",
        "A target word of the box must not be linked outside it. What about its source words?",
        "if j in range(*source) or i in",
        "if i in",
    ),
    Mistake(
        "is_consistent",
        "the end taken as inside",
        "The span (start, end) does not hold the position `end`.",
        "    touching = [",
        "    source, target = (source[0], source[1] + 1), (target[0], target[1] + 1)\n"
        "    touching = [",
    ),
    Mistake(
        "extract",
        "unaligned edge words dropped",
        "A word without a link may join the phrase beside it.",
        "if not tight:",
        "if False:",
    ),
    Mistake(
        "extract",
        "the target side never widened",
        "A target phrase may take in its unaligned neighbours, as a source phrase may.",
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
        "Your results on short sentences are right, but a long one takes too much work. Which "
        "target spans do you try for a source span, and how many links do you read for each?",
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
        claim="right",
    ),
    Mistake(
        "extract",
        "giving up at an inconsistent span",
        "A longer source span may be consistent again: it can take in the link that was outside.",
        "sources_of[i]):\n                continue",
        "sources_of[i]):\n                break",
    ),
    Mistake(
        "extract",
        "widened on one side at a time",
        "A target phrase may take in unaligned words on both sides at once.",
        "                    yield Segment((start, end), target)",
        "                    if target[0] == low or target[1] == high:\n"
        "                        yield Segment((start, end), target)",
    ),
    Mistake(
        "extract",
        "tight on the target side only",
        "In a tight box, the first and last source words have links too.",
        "elif targets_of[start] and targets_of[end - 1]:",
        "else:",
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
        "PrefixTree",
        "a gap in a match",
        "A phrase's words stand next to each other. What if a word has no child?",
        "not in node.children:\n                return\n",
        "not in node.children:\n                continue\n",
    ),
    Mistake(
        "PrefixTree",
        "the last position for the end",
        "The end of a span is the position after its last word.",
        "yield position + 1,",
        "yield position,",
    ),
    Mistake(
        "PrefixTree",
        "a match ends at a mere prefix",
        "A node without a value may still lead on to a longer phrase.",
        "                yield position + 1, node.value\n",
        "                yield position + 1, node.value\n"
        "            else:\n"
        "                return\n",
    ),
    Mistake(
        "PrefixTree",
        "nothing listed below a value",
        "A stored phrase can be the beginning of another.",
        "                yield phrase, node.value\n",
        "                yield phrase, node.value\n                continue\n",
    ),
    Mistake(
        "count_phrases",
        "settings not passed on",
        "With `tight`, you count the other boxes too. Who needs to know of it?",
        "extract(pair, max_length, tight):",
        "extract(pair, max_length):",
    ),
    Mistake(
        "count_phrases",
        "a pair counted only once",
        "What should happen when a phrase pair is found a second time?",
        "(translations.get(target) or 0) + 1",
        "1",
    ),
    Mistake(
        "count_phrases",
        "inner trees overwritten",
        "A source phrase may have translations already.",
        "if translations is None:",
        "if True:",
    ),
    Mistake(
        "count_phrases",
        "a pair counted once in a sentence",
        "Two boxes of one sentence pair can spell the same phrases. Each of them counts.",
        "for box in extract(pair, max_length, tight):",
        "for box in {(pair.source[slice(*b[0])], pair.target[slice(*b[1])]): b for b in "
        "extract(pair, max_length, tight)}.values():",
    ),
    Mistake(
        "relative_frequencies",
        "target totals of one source only",
        "A target phrase can stand in many inner trees. N(e) needs them all before you divide.",
        "count / target_counts[target]",
        "1.0",
    ),
    Mistake(
        "relative_frequencies",
        "the two directions swapped",
        "`direct` divides by the source phrase's count, and `inverse` by the target phrase's.",
        "count, direct, inverse)",
        "count, inverse, direct)",
    ),
    Mistake(
        "relative_frequencies",
        "divided before the totals are complete",
        "N(e) is known only when every inner tree has been seen.",
        "        entries = list(translations.items())\n",
        "        entries = list(translations.items())\n"
        "        target_counts = Counter()\n"
        "        for _, seen in [each for each in counts.items() if each[0] <= source]:\n"
        "            target_counts.update(dict(seen.items()))\n",
    ),
    Mistake(
        "relative_frequencies",
        "pairs counted, not their boxes",
        "The denominators add up counts. They are not numbers of different phrases.",
        "target_counts[target] += count",
        "target_counts[target] += 1",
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
    Mistake(
        "monotone_space",
        "every word copied",
        "A word is copied only if the table does not hold it as a phrase of its own.",
        "table.get([source[start]]) is None",
        "True",
    ),
    Mistake(
        "monotone_space",
        "the history not passed on",
        "The language model never hears of the words just written. Look at the next state.",
        "(end, next_history)",
        "(end, history)",
    ),
    Mistake(
        "monotone_space",
        "a word looked up by its letters",
        "The table takes a sequence of words, and a string is a sequence of letters.",
        "table.get([source[start]])",
        "table.get(list(source[start]))",
    ),
    Mistake(
        "monotone_space",
        "no word ever copied",
        "What can the search do at a word that the table does not hold?",
        "table.get([source[start]]) is None",
        "False",
    ),
    Mistake(
        "monotone_space",
        "the end scored without the history",
        "The end of the sentence follows the words that were written last.",
        "last_step(lm, s[1],",
        "last_step(lm, lm.start(),",
    ),
]
