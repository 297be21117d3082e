"""Sheet 2's cases."""

from collections import Counter
from math import inf

from smt.core import NULL
from smt.grading import Breach, Case, Check, Sheet, Task
from smt.grading.feedback.drawing import spell, table
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import SOURCE_WORDS, TARGET_WORDS, bigrams, code, weights_for
from smt.grading.tasks.spaces import aspect, read_space, space_rules
from smt.search.beam import Stack


def word_table(dice):
    def entry():
        pair = dice.pick(SOURCE_WORDS[:2]), dice.pick([*TARGET_WORDS[:2], NULL])
        return pair, (dice.pick([0.5, 1.0, 0.2]), dice.pick([0.25, 1.0, 0.1]))

    direct, inverse = {}, {}
    for (source, target), (p, q) in dice.many(entry, 0, 9):
        direct.setdefault(source, {})[target] = p
        inverse.setdefault(target, {})[source] = q
    return f"WordTable({code(direct)}, {code(inverse)})"


def options_case(dice):
    return Case(f"list(word_options({dice.pick(SOURCE_WORDS[:2])!r}, {word_table(dice)}))")


def read_options(options):
    found = {words: without_zeros(features) for words, features in options}
    return found if len(found) == len(options) else options


def space_case(dice):
    source, words = dice.words(SOURCE_WORDS, 0, 3), word_table(dice)
    weights = weights_for(dice, "direct inverse lm word_penalty unknown")
    lm = bigrams(dice, TARGET_WORDS[:2])
    call = f"derivations(word_space({source}, {words}, {lm}, {weights}))"
    lends = {"word_options": f"[(word, {words}) for word in {source}]"}
    return Case(call, lends=lends, part=aspect(states=True, scores=True))


def prune_case(thresholds):
    def generate(dice):
        top = 4 + dice.level(4)
        scores = dice.many(lambda: (top - dice.between(0, 5), -dice.between(0, 2)), 0, 6)
        rows = [(name, *pair) for name, pair in zip("abcdef", scores, strict=False)]
        stack = ", ".join(f"Hypothesis{row}" for row in rows)
        size, threshold = dice.between(1, 5), dice.pick(thresholds)
        return Case(f"prune_stack([{stack}], Beam({size}, {threshold}))", (rows, size, threshold))

    return generate


def read_stack(stack):
    kept, pruned = ([hypothesis[:3] for hypothesis in part] for part in stack)
    return {"kept:": tuple(kept), "pruned:": tuple(sorted(pruned))}


def judge_stack(trial):
    """Hypotheses that tie may come in any order."""
    rows, size, threshold = trial.data
    if sorted(trial.got["kept:"] + trial.got["pruned:"]) != rows:
        fact = "Each hypothesis must be either kept or pruned, once and unchanged."
        return Breach("hypotheses lost, repeated or changed", fact)
    got, due = ([s + e for _, s, e in side["kept:"]] for side in (trial.got, trial.expected))
    if got == due:
        return None
    if sorted(got) == sorted(due):
        return Breach("not best first", f"By score + estimate, yours come in the order {got}.")
    if len(got) > size:
        return Breach("more kept than the beam holds", f"You keep {len(got)}, not {size} at most.")
    if got and min(got) < due[0] - threshold:
        fact = f"You keep a score + estimate of {min(got)}, while the best is {due[0]}."
        return Breach("kept beyond the threshold", fact)
    fact = f"By score + estimate, you keep {got}, where {due} should survive."
    return Breach("too few kept" if got == due[: len(got)] else "not the best kept", fact)


def stacks_case(beams):
    def generate(dice):
        length = dice.between(1, 4)

        def move():
            start = dice.between(0, length - 1)
            end = min(start + dice.between(1, 2), length)
            tail = f"{start}{dice.pick('abc') if start else 'a'}"
            return tail, f"{end}{dice.pick('abc')}", dice.pick([0, -1, -2, -3, -4, 1])

        moves = dice.many(move, 0, 18)
        # Whole scores and these fractions leave no ties, so only one result is right.
        guesses = {"a": 0.0, "b": -dice.between(0, 3) - 0.25, "c": -dice.between(0, 3) - 0.5}
        states = sorted({"0a", *(head for _, head, _ in moves)})
        estimates = {state: guesses[state[1]] for state in states}
        beam = dice.pick(beams)
        stacks = f"fill_stacks(toy_space({length}, {moves}, {estimates}), {beam})"
        ranking = f"[h.state for s in {stacks} for h in s.kept]"
        survivors = f"[h.state for s in {stacks} for h in prune_stack(s.kept, {beam}).kept]"
        lends = {"prune_stack": f"known_pruning(*{{aid}}, {beam})"}
        return Case(f"stacks_of({stacks})", None, f"{ranking}, {survivors}", lends)

    return generate


def read_stacks(stacks):
    return {
        f"stack {n}:": {"kept:": kept, "pruned:": pruned} for n, (kept, pruned) in enumerate(stacks)
    }


def stack_rules(trial):
    """Later stacks grow from earlier ones, so only the first that differs is looked at."""
    if len(trial.got) != len(trial.expected):
        fact = f"From 0 to the length are {len(trial.expected)} stacks. You yield {len(trial.got)}."
        return Breach("the wrong number of stacks", fact)
    for n, stack in enumerate(trial.got.values()):
        for state in (*stack["kept:"], *stack["pruned:"]):
            state = state if isinstance(state, str) else state[0]
            if state[0] != str(n):
                fact = f"The state {state!r} has covered {state[0]} words, but lands in stack {n}."
                return Breach("a hypothesis in the wrong stack", fact)
    name = next(name for name in trial.got if not same(trial.got[name], trial.expected[name]))
    got, due, name = trial.got[name], trial.expected[name], name.removesuffix(":")
    states, right = ([h[0] for h in side["kept:"]] for side in (got, due))
    if len({*states, *got["pruned:"]}) < len(states) + len(got["pruned:"]):
        return Breach("no recombination", f"In {name}, two hypotheses have the same state.")
    known = {h[0]: h for h in due["kept:"]}
    for h in [h for h in got["kept:"] if h[0] in known]:
        for field, what in (3, "arrivals"), (1, "score"), (2, "estimate"):
            if not same(mine := h[field], theirs := known[h[0]][field]):
                fact = f"In {name}, {h[0]!r} has the {what} {spell(mine)}, not {spell(theirs)}."
                return Breach(f"a hypothesis with the wrong {what}", fact)
    if got["pruned:"] and name == f"stack {len(trial.got) - 1}":
        return Breach("the last stack pruned", "The last stack must be kept whole.")
    if sorted(states) == sorted(right) and states != right:
        return Breach("a stack not ranked", f"In {name}, the kept are not best first.")
    if {*states, *got["pruned:"]} != {*right, *due["pruned:"]}:
        return Breach("the wrong states reached", f"The first stack to hold others is {name}.")
    return Breach("the wrong hypotheses kept", f"In {name}, you keep {states}, not {right}.")


def small_graph(dice):
    goal = dice.between(1, 4)

    def arc(tail, length):
        head = min(tail + length, goal)
        return tail, head, dice.pick(["x", "y", "", "x y", "xy"]), float(-dice.signed(4))

    arcs = dice.many(lambda: arc(dice.between(0, goal - 1), dice.pick([1, 1, 2])), 0, 10)
    if dice.chance(0.5):  # or most graphs would have no path at all
        arcs += [arc(tail, 1) for tail in range(goal)]
    if goal > 1 and dice.chance(0.25):  # a dead end, between two ways past it
        dead = dice.between(1, goal - 1)
        arcs = [each for each in arcs if each[0] != dead]
        arcs += [arc(dead - 1, length) for length in (2, 1, 2)]
    return f"toy_graph({goal}, {arcs})", arcs


def long_chain(dice):
    """3 ** 40 paths. Every step is costly, so a search without the rest cost tries most of them."""
    arcs = f"(n, n + 1, w, -20 - k * (n + {dice.between(101, 199) / 107:.3f}) ** 0.5 / 9)"
    return f"toy_graph(40, [{arcs} for n in range(40) for k, w in enumerate('xyz')])"


def many_cuts(dice):
    """The best output has a hundred million derivations, all better than the second output."""
    cuts = f"('x', 1, -1), ('x x', 2, -2.01), ('y', 1, -{dice.between(7, 12)})"
    arcs = "(n, n + k, w, s - n ** 0.5 / 20)"
    return f"toy_graph(40, [{arcs} for n in range(40) for w, k, s in [{cuts}] if n + k <= 40])"


def rest_case(dice):
    graph, arcs = small_graph(dice)
    return Case(f"rest_costs({graph})", arcs)


def by_node(rest):
    return rest if isinstance(rest, dict) else dict(enumerate(rest))


def rest_rules(trial):
    """The last wrong node is the one to look at: all that it leads to is right."""
    got, due = trial.got, trial.expected
    if got.keys() != due.keys():
        return Breach("not one cost for each node", f"There are {len(due)} nodes, goal included.")
    node = max(n for n in due if not same(got[n], due[n]))
    fact = f"Node {node} gets {spell(got[node])}, not {spell(due[node])}."
    if node == len(due) - 1:
        return Breach("a cost at the goal", f"{fact} It is the goal.")
    if due[node] == -inf:
        return Breach("a cost where no path leads on", f"{fact} No path leads from it to the goal.")
    side = "low" if got[node] < due[node] else "high"
    return Breach(f"a rest cost too {side}", f"{fact} All later nodes are right.")


def n_best_case(graph, n, distinct, arcs=None):
    """The aid has a longer list, which holds whatever ties with the nth entry."""
    call, longer = (f"n_best({graph}, {k}, {distinct})" for k in (n, 999 if arcs else 3 * n))
    return Case(call, arcs, f"{distinct}, {longer}", {"rest_costs": f"[({graph},)]"})


def small_n_best(distinct):
    def generate(dice):
        graph, arcs = small_graph(dice)
        return n_best_case(graph, dice.between(1, 6), distinct, arcs)

    return generate


def read_candidates(candidates):
    return tuple(
        {"words:": " ".join(c[0]), "score:": c[2] + 0, "feature f:": c[1].get("f", 0) + 0}
        for c in candidates
    )


def judge_n_best(trial):
    distinct, paths = trial.aid[0], read_candidates(trial.aid[1])
    got, due = (tuple(c["score:"] for c in side) for side in (trial.got, trial.expected))
    unused = Counter(range(len(paths)))
    for n, entry in enumerate(trial.got):
        matches = [m for m, path in enumerate(paths) if same(path, entry)]
        spelled = f"Entry {n}, {entry['words:']!r} with the score {spell(got[n])},"
        if matches and not any(map(unused.get, matches)):
            return Breach("an entry repeated", f"{spelled} is there once too often.")
        if not matches and not same(got[n], entry["feature f:"]):
            fact = f"{spelled} has {spell(entry['feature f:'])} for its feature f."
            return Breach("a score and features that disagree", fact)
        if not matches and distinct and entry["words:"] in [c["words:"] for c in trial.got[:n]]:
            return Breach("the same words twice", f"{spelled} repeats earlier words.")
        if not matches:
            return Breach("an entry that is not due", f"{spelled} is not among the paths wanted.")
        unused[next(m for m in matches if unused[m])] -= 1
    if same(got, due):
        return None
    if same(tuple(sorted(got, reverse=True)), due):
        return Breach("not best first", "These are the best paths, but not best first.")
    if len(got) > len(due):
        return Breach("too many entries", f"You return {len(got)} entries, not {len(due)}.")
    if same(got, due[: len(got)]):
        fact = f"Your list ends after {len(got)} of the {len(due)} entries that are due."
        return Breach("too few entries", fact)
    lost = next(score for n, score in enumerate(due) if not same(got[n : n + 1], (score,)))
    return Breach("a good path overlooked", f"A path with the score {spell(lost)} is passed over.")


def draw_graph(trial):
    arcs = [(f"{tail} -> {head}", repr(words), s) for tail, head, words, s in sorted(trial.data)]
    return table([("arc", "words", "score"), *arcs])


def large(name, generate):
    return Check(name, generate, cases=2, lines=1_000_000, shrinks=False)


SHEET = Sheet(
    2,
    "Beam search and A*",
    packages=("smt.search",),
    given=(
        "smt.search.graph",
        "smt.search.unigram",
        "smt.search.beam:beam_search",
        "smt.search.word_decoder:last_step",
        "smt.search.word_decoder:decode_words",
    ),
    scope={
        "math": "inf",
        "smt.core": "BOS EOS NULL",
        "smt.lexicon": "WordTable",
        "smt.search.beam": "Beam Hypothesis",
        "smt.grading.tasks.toys": "Bigrams derivations known_pruning stacks_of toy_graph toy_space",
    },
    tasks=(
        Task(
            "word_options",
            "smt.search.word_decoder",
            10,
            (Check("translations and features", options_case),),
            "pairs of a tuple of words and a mapping of features",
            read_options,
            adapt=lambda options: [(tuple(words), features) for words, features in options],
        ),
        Task(
            "word_space",
            "smt.search.word_decoder",
            15,
            (Check("every derivation", space_case),),
            "a SearchSpace",
            read_space,
            rules=space_rules,
        ),
        Task(
            "prune_stack",
            "smt.search.beam",
            10,
            (
                Check("histogram pruning", prune_case([inf])),
                Check("threshold pruning", prune_case([0, 1, 2, 3])),
            ),
            "a Stack of two lists of hypotheses",
            read_stack,
            judge_stack,
            adapt=lambda stack: Stack(*map(list, stack)),
        ),
        Task(
            "fill_stacks",
            "smt.search.beam",
            20,
            (
                Check("expansion and recombination", stacks_case(["Beam()"])),
                Check("a narrow beam", stacks_case(["Beam(1)", "Beam(2)", "Beam(9, 1.1)"])),
            ),
            "a Stack for each number of words covered",
            read_stacks,
            rules=stack_rules,
            adapt=lambda stacks: (Stack(*map(list, stack)) for stack in stacks),
        ),
        Task(
            "rest_costs",
            "smt.search.astar",
            15,
            (
                Check("small graphs", rest_case, share=2),
                large("a graph of many paths", lambda d: Case(f"rest_costs({long_chain(d)})")),
            ),
            "a list with a score for each node",
            by_node,
            rules=rest_rules,
            draw=draw_graph,
        ),
        Task(
            "n_best",
            "smt.search.astar",
            30,
            (
                Check("the best derivations", small_n_best(False)),
                Check("the best distinct outputs", small_n_best(True)),
                large("many paths", lambda dice: n_best_case(long_chain(dice), 10, False)),
                large("many derivations", lambda dice: n_best_case(many_cuts(dice), 4, True)),
            ),
            "a list of Candidates",
            read_candidates,
            judge_n_best,
            draw_graph,
            adapt=list,
        ),
    ),
)
