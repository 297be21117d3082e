"""Sheet 1's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "count_links",
        "counts that never grow",
        "All your counts are 1. What should happen when a pair of words is linked a second time?",
        "counts[pair.source[j], pair.target[i]] += 1",
        "counts[pair.source[j], pair.target[i]] = 1",
        claim="set(got.values()) <= {1}",
    ),
    Mistake(
        "count_links",
        "keys turned round",
        "Look at which language comes first in your keys.",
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
        "count_links",
        "a pair counted once in a sentence",
        "The same two words can be linked twice in one sentence pair. Every link counts.",
        "for j, i in sorted(pair.links):",
        "for j, i in {(pair.source[j], pair.target[i]): (j, i) for j, i in pair.links}.values():",
    ),
    Mistake(
        "count_links",
        "only the last sentence counted",
        "What becomes of the counts so far when the next sentence pair begins?",
        "        for j, i in sorted(",
        "        counts.clear()\n        for j, i in sorted(",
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
        "count_unaligned",
        "NULL on the wrong side",
        "A key is (source word, target word), also where one of them is NULL.",
        "(NULL, word) for i",
        "(word, NULL) for i",
    ),
    Mistake(
        "count_unaligned",
        "the sides of a link confused",
        "In a link (j, i), j is a source position and i a target position.",
        "{j for j, _ in pair.links}\n        linked_target = {i for _, i in pair.links}",
        "{j for _, j in pair.links}\n        linked_target = {i for i, _ in pair.links}",
    ),
    Mistake(
        "count_unaligned",
        "links of earlier sentences remembered",
        "A position that was linked in one sentence pair need not be linked in the next.",
        "    for pair in corpus:\n"
        "        linked_source = {j for j, _ in pair.links}\n"
        "        linked_target = {",
        "    linked_source, linked_target = set(), set()\n"
        "    for pair in corpus:\n"
        "        linked_source |= {j for j, _ in pair.links}\n"
        "        linked_target |= {",
    ),
    Mistake(
        "count_unaligned",
        "only the target side",
        "Source words can be without a link too.",
        "if j not in linked_source",
        "if False",
    ),
    Mistake(
        "count_unaligned",
        "a repeated word's first position",
        "A word may stand twice in a sentence. Is it always its own position that you ask about?",
        "if j not in linked_source)\n"
        "        counts.update((NULL, word) for i, word in enumerate(pair.target) if i not",
        "if pair.source.index(word) not in linked_source)\n"
        "        counts.update((NULL, e) for e in pair.target if pair.target.index(e) not",
    ),
    Mistake(
        "direct_frequencies",
        "divided by all counts",
        "Your whole table sums to 1. Which part of it should, if it is p(e | f)?",
        "count / totals[source]",
        "count / sum(counts.values())",
        claim="not got or same(sum(sum(row.values()) for row in got.values()), 1, 0.005)",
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
        "direct_frequencies",
        "divided before the sum is complete",
        "A word's total is known only when all of its counts have been seen.",
        "        table.setdefault(source, {})[target] = ",
        "        totals[source] = count + totals[source] * (source in table)\n"
        "        table.setdefault(source, {})[target] = ",
    ),
    Mistake(
        "direct_frequencies",
        "translations counted, not links",
        "The denominator adds up counts. It is not the number of different translations.",
        "totals[source] += count",
        "totals[source] += 1",
    ),
    Mistake(
        "direct_frequencies",
        "divided by the target word's total",
        "p(e | f) shares out the counts of the word that is given.",
        "count / totals[source]",
        "count / sum(n for (_, e), n in counts.items() if e == target)",
    ),
    Mistake(
        "direct_frequencies",
        "a row overwritten",
        "Each word keeps a single translation. What becomes of its row when the next one comes?",
        "table.setdefault(source, {})[target] = count / totals[source]",
        "table[source] = {target: count / totals[source]}",
        claim="all(len(row) == 1 for row in got.values())",
    ),
    Mistake(
        "inverse_frequencies",
        "indexed by the source word",
        "The word that is given comes first: here that is e.",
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
        "From which end of the ranking do you keep the translations?",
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
    Mistake(
        "prune_table",
        "the least probability ignored",
        "A translation must meet both conditions: its rank, and its probability.",
        "for w, p in ranked[1:] if p >= min_probability",
        "for w, p in ranked[1:]",
        claim="all(len(got[word]) == min(data[1], len(row)) for word, row in data[0].items())",
    ),
    Mistake(
        "prune_table",
        "ranked by word",
        "Pairs are sorted by their first item unless you say otherwise.",
        "(-entry[1], entry[0])",
        "-ord(entry[0])",
    ),
    Mistake(
        "prune_table",
        "cut before ranking",
        "The first `top` translations that you are given need not be the likeliest.",
        "sorted(translations.items(),",
        "sorted([*translations.items()][:top],",
    ),
]
