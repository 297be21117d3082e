"""Sheet 2's cases."""

from collections import Counter

from smt.core import NULL
from smt.grading import Case, Check, Sheet, Task
from smt.grading.feedback.drawing import table
from smt.grading.running.plain_data import same, without_zeros
from smt.grading.tasks.cases import bigrams, code, read_derivations, weights_for
from smt.search.beam import Stack


def word_table(dice):
    def entry():
        pair = dice.pick("ab"), dice.pick(["x", "y", NULL])
        return pair, (dice.pick([0.5, 1.0, 0.2]), dice.pick([0.25, 1.0, 0.1]))

    direct, inverse = {}, {}
    for (source, target), (p, q) in dice.many(entry, 0, 5):
        direct.setdefault(source, {})[target] = p
        inverse.setdefault(target, {})[source] = q
    return f"WordTable({code(direct)}, {code(inverse)})"


def options_case(dice):
    return Case(f"list(word_options({dice.pick('ab')!r}, {word_table(dice)}))")


def read_options(options):
    found = {words: without_zeros(features) for words, features in options}
    return found if len(found) == len(options) else options


def space_case(dice):
    source, words = dice.words("abc", 0, 3), word_table(dice)
    weights = weights_for(dice, "direct inverse lm word_penalty unknown")
    call = f"derivations(word_space({source}, {words}, {bigrams(dice, 'xy')}, {weights}))"
    return Case(call, lends={"word_options": f"[(word, {words}) for word in {source}]"})


def prune_case(thresholds):
    def generate(dice):
        scores = dice.many(lambda: (-dice.between(0, 5), -dice.between(0, 2)), 0, 6)
        rows = [(name, *pair) for name, pair in zip("abcdef", scores, strict=False)]
        stack = ", ".join(f"Hypothesis{row}" for row in rows)
        beam = f"Beam({dice.between(1, 5)}, {dice.pick(thresholds)})"
        return Case(f"prune_stack([{stack}], {beam})", rows)

    return generate


def read_stack(stack):
    kept, pruned = ([hypothesis[:3] for hypothesis in part] for part in stack)
    return {"kept:": tuple(kept), "pruned:": tuple(sorted(pruned))}


def judge_stack(trial):
    """Hypotheses that tie may come in any order."""
    if sorted(trial.got["kept:"] + trial.got["pruned:"]) != trial.data:
        return "Each hypothesis must be either kept or pruned, and unchanged."
    got, expected = ([s + e for _, s, e in side["kept:"]] for side in (trial.got, trial.expected))
    return None if got == expected else "The wrong hypotheses were kept, or not best first."


def stacks_case(beams):
    def generate(dice):
        length = dice.between(1, 4)

        def move():
            start = dice.between(0, length - 1)
            end = min(start + dice.between(1, 2), length)
            tail = f"{start}{dice.pick('abc') if start else 'a'}"
            return tail, f"{end}{dice.pick('abc')}", -dice.between(0, 4)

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


def small_graph(dice):
    goal = dice.between(1, 4)

    def arc():
        tail = dice.between(0, goal - 1)
        head = min(tail + dice.pick([1, 1, 2]), goal)
        return tail, head, dice.pick(["x", "y", "", "x y"]), float(-dice.signed(4))

    arcs = dice.many(arc, 0, 10)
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


def n_best_case(graph, n, distinct, arcs=None):
    """The aid is a longer list, which holds whatever ties with the nth entry."""
    call, aid = (f"n_best({graph}, {k}, {distinct})" for k in (n, 999 if arcs else 3 * n))
    return Case(call, arcs, aid, {"rest_costs": f"[({graph},)]"})


def small_n_best(distinct):
    def generate(dice):
        graph, arcs = small_graph(dice)
        return n_best_case(graph, dice.between(1, 6), distinct, arcs)

    return generate


def read_candidates(candidates):
    return tuple((" ".join(c[0]), round(c[2], 6), round(c[1].get("f", 0), 6)) for c in candidates)


def judge_n_best(trial):
    got, expected = (tuple(c[1] for c in side) for side in (trial.got, trial.expected))
    if not same(got, expected):
        return "These are not the best scores, best first. Each entry is (words, score, feature f)."
    unused = Counter(read_candidates(trial.aid))
    for entry in trial.got:
        match = next((known for known in +unused if same(known, entry)), None)
        if match is None:
            return "An entry is repeated, or no path has its (words, score, feature f)."
        unused[match] -= 1
    return None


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
            read_derivations,
        ),
        Task(
            "prune_stack",
            "smt.search.beam",
            10,
            (
                Check("histogram pruning", prune_case(["inf"])),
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
