"""Sheet 1's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "count_links",
        "counts that never grow",
        "All your counts are 1. What should happen when a pair of words is linked a second time?",
        "counts[pair.source[j], pair.target[i]] += 1",
        "counts[pair.source[j], pair.target[i]] = 1",
    ),
    Mistake(
        "count_links",
        "keys turned round",
        "The counts are right, but look at which language comes first in your keys.",
        "counts[pair.source[j], pair.target[i]]",
        "counts[pair.target[i], pair.source[j]]",
    ),
    Mistake(
        "count_links",
        "one link for each word",
        "A word can have several links, as in 'merci' and 'thank you'. Does each of them count?",
        "sorted(pair.links)",
        "dict(sorted(pair.links)).items()",
    ),
    Mistake(
        "count_unaligned",
        "only the source side",
        "Target words can be without a link too.",
        "if i not in linked_target",
        "if False",
    ),
    Mistake(
        "count_unaligned",
        "words in place of positions",
        "A word may stand twice in a sentence and be linked only once. Links join positions.",
        "if j not in linked_source)\n"
        "        counts.update((NULL, word) for i, word in enumerate(pair.target) "
        "if i not in linked_target)",
        "if word not in {pair.source[j] for j in linked_source})\n"
        "        linked = {pair.target[i] for i in linked_target}\n"
        "        counts.update((NULL, word) for word in pair.target if word not in linked)",
    ),
    Mistake(
        "direct_frequencies",
        "divided by all counts",
        "Your whole table sums to 1. Which part of it should, if it is p(e | f)?",
        "count / totals[source]",
        "count / sum(counts.values())",
    ),
    Mistake(
        "direct_frequencies",
        "the empty word left out",
        "NULL is a word like any other here: being dropped is one of a word's translations.",
        "    totals: Counter[str] = Counter()\n",
        "    totals = Counter()\n"
        "    counts = {key: n for key, n in counts.items() if NULL not in key}\n",
    ),
    Mistake(
        "inverse_frequencies",
        "indexed by the source word",
        "The numbers are right, but the word that is given comes first: here that is e.",
        "",
        "def inverse_frequencies(counts):\n"
        "    table = {}\n"
        "    for (f, e), n in counts.items():\n"
        "        total = sum(m for (_, other), m in counts.items() if other == e)\n"
        "        table.setdefault(f, {})[e] = n / total\n"
        "    return table",
    ),
    Mistake(
        "inverse_frequencies",
        "the direct table turned round",
        "p(f | e) is not p(e | f) stored the other way. What does each formula divide by?",
        "",
        "def inverse_frequencies(counts):\n"
        "    table = {}\n"
        "    for f, row in direct_frequencies(counts).items():\n"
        "        for e, p in row.items():\n"
        "            table.setdefault(e, {})[f] = p\n"
        "    return table",
    ),
    Mistake(
        "prune_table",
        "the least likely kept",
        "You keep the right number of translations, but from which end of the ranking?",
        "(-entry[1], entry[0])",
        "(entry[1], entry[0])",
    ),
    Mistake(
        "prune_table",
        "a word left with nothing",
        "What if all of a word's translations are below the least probability?",
        "ranked[:1] + [(w, p) for w, p in ranked[1:]",
        "[(w, p) for w, p in ranked",
    ),
    Mistake(
        "prune_table",
        "the boundary left out",
        "A translation with exactly the least probability is good enough.",
        "p >= min_probability",
        "p > min_probability",
    ),
    Mistake(
        "prune_table",
        "renormalised",
        "After pruning, a word's probabilities need not sum to 1. Leave them as they were.",
        "    return pruned",
        "    return {f: {e: p / sum(r.values()) for e, p in r.items()} for f, r in pruned.items()}",
    ),
]
