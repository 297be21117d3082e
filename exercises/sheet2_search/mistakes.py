"""Sheet 2's known mistakes, each an edit of the model solution."""

from smt.grading import Mistake

MISTAKES = [
    Mistake(
        "word_options",
        "NULL written out",
        "NULL stands for no word at all. It must not appear in a translation, or count as a word.",
        "words = () if target == NULL else (target,)",
        "words = (target,)",
    ),
    Mistake(
        "word_options",
        "probabilities in place of logarithms",
        "Features are added up along a path. What must be done to probabilities for that?",
        '"direct": math.log(probability),\n'
        '            "inverse": math.log(table.inverse[target][word]),',
        '"direct": probability, "inverse": table.inverse[target][word],',
    ),
    Mistake(
        "word_options",
        "a dropped word penalised",
        "The word penalty counts the words that are written. How many does NULL write?",
        "-float(len(words))",
        "-1.0",
    ),
    Mistake(
        "word_options",
        "a word taken for its letters",
        "A word is a string, and a string is a sequence of letters. `words` must hold it whole.",
        "else (target,)",
        "else tuple(target)",
    ),
    Mistake(
        "word_options",
        "the two tables confused",
        "One feature comes from each table, and the two differ in which word comes first.",
        "table.inverse[target][word]",
        "probability",
    ),
    Mistake(
        "word_space",
        "the context forgotten",
        "The language model never hears of the words just written. Look at the next state.",
        "yield step, (j + 1, next_history)",
        "yield step, (j + 1, history)",
    ),
    Mistake(
        "word_space",
        "no end of sentence",
        "The language model also has an opinion on where a sentence ends.",
        "lambda s: last_step(lm, s[1], weights)",
        "lambda s: Step((), 0.0)",
    ),
    Mistake(
        "word_space",
        "one history for all options",
        "Each option continues the state's history, not that of the option before it.",
        "            features = {**features,",
        "            history = next_history\n            features = {**features,",
    ),
    Mistake(
        "word_space",
        "the language model not in the score",
        'The step\'s score is the weighted sum of all its features, "lm" among them.',
        "weighted_score(features, weights)",
        "weighted_score({**features, 'lm': 0}, weights)",
    ),
    Mistake(
        "word_space",
        "the end scored without the history",
        "The end of the sentence follows the words that were written last.",
        "last_step(lm, s[1],",
        "last_step(lm, lm.start(),",
    ),
    Mistake(
        "word_space",
        "a link without a word",
        "A step that writes nothing has nothing to link to.",
        "((0, 0),) if words else ()",
        "((0, 0),)",
    ),
    Mistake(
        "prune_stack",
        "the estimate ignored",
        "Hypotheses are compared by what they have scored and by what they may still score.",
        "",
        "def prune_stack(hypotheses, beam):\n"
        "    ranked = sorted(hypotheses, key=lambda h: -h.score)\n"
        "    kept = ranked[: beam.size]\n"
        "    kept = [h for h in kept if h.score >= ranked[0].score - beam.threshold]\n"
        "    return Stack(kept, ranked[len(kept) :])",
    ),
    Mistake(
        "prune_stack",
        "the boundary pruned",
        "A hypothesis that is exactly the threshold below the best survives.",
        "h.score + h.estimate >= lowest",
        "h.score + h.estimate > lowest",
    ),
    Mistake(
        "prune_stack",
        "the worst first",
        "Scores are logarithms of probabilities: the higher, the better.",
        ", reverse=True)",
        ")",
    ),
    Mistake(
        "fill_stacks",
        "the last arrival wins",
        "When two hypotheses are recombined, which of their scores should go on?",
        "max(successor.score, hypothesis.score + step.score)",
        "hypothesis.score + step.score",
    ),
    Mistake(
        "fill_stacks",
        "worse arrivals thrown away",
        "The second best translation may come by the way that lost.",
        "successor.arrivals.append((hypothesis, step))",
        "successor.arrivals = [max([*successor.arrivals, (hypothesis, step)], "
        "key=lambda a: a[0].score + a[1].score)]",
    ),
    Mistake(
        "fill_stacks",
        "pruned hypotheses expanded",
        "Pruning should save work: look at which hypotheses get successors.",
        "for hypothesis in stack.kept:",
        "for hypothesis in stack.kept + stack.pruned:",
    ),
    Mistake(
        "fill_stacks",
        "every step one stack on",
        "A step may cover several words. Its span says how many.",
        "stacks[covered + end - start]",
        "stacks[covered + 1]",
    ),
    Mistake(
        "fill_stacks",
        "only improvements recorded",
        "`arrivals` lists every way to a state, also those that do not raise its score.",
        "                successor.score = ",
        "                if hypothesis.score + step.score <= successor.score:\n"
        "                    continue\n"
        "                successor.score = ",
    ),
    Mistake(
        "fill_stacks",
        "the score so far forgotten",
        "A hypothesis's score is that of its whole path, not of its last step.",
        "hypothesis.score + step.score)",
        "step.score)",
    ),
    Mistake(
        "fill_stacks",
        "the estimate never set",
        "A new hypothesis has the estimate 0 unless you give it the space's.",
        ", estimate=space.estimate(state)",
        "",
    ),
    Mistake(
        "fill_stacks",
        "the first arrival wins",
        "When two hypotheses are recombined, which of their scores should go on?",
        "max(successor.score, hypothesis.score + step.score)",
        "max(successor.score, hypothesis.score + step.score) if successor.score < -99 else "
        "successor.score",
    ),
    Mistake(
        "rest_costs",
        "an inadmissible estimate",
        "Your costs are those of following each node's best arc, but a good arc may lead to a bad "
        "node. Then the estimate is too low, and A* overlooks the best path.",
        "",
        "def rest_costs(graph):\n"
        "    rest = [-math.inf] * graph.goal + [0.0]\n"
        "    for arcs in reversed(graph.outgoing()):\n"
        "        if arcs:\n"
        "            tail, head, step = max(arcs, key=lambda arc: arc.step.score)\n"
        "            rest[tail] = step.score + rest[head]\n"
        "    return rest",
    ),
    Mistake(
        "rest_costs",
        "arcs in the order given",
        "You use a node's rest cost before it is final. The arcs come in no particular order.",
        "in reversed(graph.outgoing()):",
        "in [reversed(graph.arcs)]:",
    ),
    Mistake(
        "rest_costs",
        "costs that start at 0",
        "Scores may all be negative. What should a node's cost be before any arc is seen?",
        "[-math.inf] * graph.goal",
        "[0.0] * graph.goal",
    ),
    Mistake(
        "rest_costs",
        "nodes from first to last",
        "A node's rest cost is made from those of later nodes. Are they known by then?",
        "reversed(graph.outgoing())",
        "graph.outgoing()",
    ),
    Mistake(
        "rest_costs",
        "the last arc wins",
        "Of the arcs that leave a node, the best counts.",
        "max(rest[tail], step.score + rest[head])",
        "step.score + rest[head]",
    ),
    Mistake(
        "rest_costs",
        "the worst arc chosen",
        "Scores are logarithms of probabilities: the best way on is the highest.",
        "max(rest[tail], step.score + rest[head])",
        "min(step.score + rest[head], rest[tail] if rest[tail] > -99 else 99)",
    ),
    Mistake(
        "n_best",
        "repeats dropped only at the goal",
        "One output has very many derivations, and that takes you too much work. How early can you "
        "tell that a path will only repeat what a better one spells?",
        "        if distinct:\n",
        "        if distinct and arc.head == graph.goal:\n",
    ),
    Mistake(
        "n_best",
        "each node visited once",
        "That suits a search for the one best path. The second best passes the same nodes again.",
        "            if (arc.head, words) in seen:\n"
        "                continue\n"
        "            seen.add((arc.head, words))\n",
        "            pass\n"
        "        if arc.head in seen and arc.head != graph.goal:\n"
        "            continue\n"
        "        seen.add(arc.head)\n",
    ),
    Mistake(
        "n_best",
        "brute force",
        "Your results on small graphs are right, but a large one takes too much work. Is the next "
        "path that you extend always the best by its score plus its rest cost?",
        "",
        "def n_best(graph, n, distinct=True):\n"
        "    leaving = graph.outgoing()\n"
        "    def paths(node):\n"
        "        if node == graph.goal:\n"
        "            yield ()\n"
        "        for arc in leaving[node]:\n"
        "            for rest in paths(arc.head):\n"
        "                yield (arc, *rest)\n"
        "    found = sorted(map(candidate_of, list(paths(0))), key=lambda c: -c.score)\n"
        "    first = {c.words: c for c in reversed(found)}\n"
        "    return [c for c in found if not distinct or first[c.words] is c][:n]",
        claim="right",
    ),
    Mistake(
        "n_best",
        "distinct ignored",
        "With `distinct`, each word sequence may come only once.",
        "best_paths(graph, distinct), n)",
        "best_paths(graph, False), n)",
    ),
    Mistake(
        "n_best",
        "always distinct",
        "Without `distinct`, two paths that spell the same words are two entries.",
        "best_paths(graph, distinct), n)",
        "best_paths(graph, True), n)",
    ),
]
