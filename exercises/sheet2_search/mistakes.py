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
        "fill_stacks",
        "the last arrival wins",
        "When two hypotheses are recombined, which of their scores should go on?",
        "max(successor.score, hypothesis.score + step.score)",
        "hypothesis.score + step.score",
    ),
    Mistake(
        "fill_stacks",
        "worse arrivals thrown away",
        "That finds the best translation, but the second best may come by the way that lost.",
        "successor.arrivals.append((hypothesis, step))",
        "successor.arrivals = [max([*successor.arrivals, (hypothesis, step)], "
        "key=lambda a: a[0].score + a[1].score)]",
    ),
    Mistake(
        "fill_stacks",
        "pruned hypotheses expanded",
        "Your stacks are pruned, but it saves no work: look at which hypotheses get successors.",
        "for hypothesis in stack.kept:",
        "for hypothesis in stack.kept + stack.pruned:",
    ),
    Mistake(
        "rest_costs",
        "an inadmissible estimate",
        "You follow each node's best arc, but a good arc may lead to a bad node. Then the "
        "estimate is too low, and A* overlooks the best path.",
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
        "n_best",
        "repeats dropped only at the goal",
        "One output has very many derivations, and you walk them all. How early can you tell that "
        "a path will only repeat what a better one spells?",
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
        "The results are right, but you look at nearly every path. With the rest cost in its "
        "priority, A* extends only the beginnings of the best.",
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
    ),
]
