"""Sheet 2: beam search and A*. The hand-out is sheet2.md; check with `smt exercise check 2`."""
# ruff: noqa: F401

import heapq
import math
from collections.abc import Iterable, Iterator

from smt.core import (
    NULL,
    AlignedPair,
    Candidate,
    Features,
    LanguageModel,
    Sentence,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.lexicon import WordTable
from smt.search.beam import Beam, Hypothesis, SearchSpace, Stack
from smt.search.graph import Arc, SearchGraph, Step, candidate_of
from smt.search.word_decoder import last_step


def total_score(hypothesis):
    """The number that hypotheses are ranked by."""
    return hypothesis.score + hypothesis.estimate


def word_options(word: str, table: WordTable) -> Iterator[tuple[Sentence, Features]]:
    """Yield what a source word may become, with the features."""
    if word not in table.direct or len(table.direct[word]) == 0:
        # copy the word
        yield (word,), {"unknown": 1, "word_penalty": -1}
        return
    for english_word in table.direct[word]:
        if english_word == NULL:
            output_words = ()
        else:
            output_words = (english_word,)
        features = {}
        features["direct"] = math.log(table.direct[word][english_word])
        features["inverse"] = math.log(table.inverse[english_word][word])
        features["word_penalty"] = -len(output_words)
        yield output_words, features


def word_space(
    source: Tokens, table: WordTable, lm: LanguageModel, weights: Weights
) -> SearchSpace:
    """Describe the word-by-word translations of a sentence to the beam search."""
    def expand(state):
        position, history = state
        next_steps = []
        for words, option_features in word_options(source[position], table):
            lm_score, new_history = score_words(lm, history, words)
            all_features = dict(option_features)
            all_features["lm"] = lm_score
            step_score = weighted_score(all_features, weights)
            if len(words) > 0:
                links = ((0, 0),)
            else:
                links = ()
            step = Step(words, step_score, all_features, (position, position + 1), links)
            next_steps.append((step, (position + 1, new_history)))
        return next_steps

    def finish(state):
        return last_step(lm, state[1], weights)

    start_state = (0, lm.start())
    return SearchSpace(len(source), start_state, expand, finish)


def prune_stack(hypotheses: Iterable[Hypothesis], beam: Beam) -> Stack:
    """Divide a stack by score plus estimate, with histogram and threshold pruning."""
    ranked = sorted(hypotheses, key=total_score, reverse=True)
    kept = []
    pruned = []
    if len(ranked) == 0:
        return Stack(kept, pruned)
    lowest_allowed = total_score(ranked[0]) - beam.threshold
    for hypothesis in ranked:
        if len(kept) < beam.size and total_score(hypothesis) >= lowest_allowed:
            kept.append(hypothesis)
        else:
            pruned.append(hypothesis)
    return Stack(kept, pruned)


def fill_stacks(space: SearchSpace, beam: Beam) -> Iterator[Stack]:
    """Yield stacks 0 to `space.length`, each once it is complete."""
    # one dictionary from state to hypothesis for each stack
    all_stacks = []
    for _ in range(space.length + 1):
        all_stacks.append({})
    all_stacks[0][space.start] = Hypothesis(space.start, 0.0, space.estimate(space.start))

    for stack_number in range(space.length):
        current_stack = prune_stack(all_stacks[stack_number].values(), beam)
        for hypothesis in current_stack.kept:
            for step, next_state in space.expand(hypothesis.state):
                words_covered = step.span[1] - step.span[0]
                next_stack = all_stacks[stack_number + words_covered]
                if next_state not in next_stack:
                    next_stack[next_state] = Hypothesis(next_state)
                    next_stack[next_state].estimate = space.estimate(next_state)
                next_hypothesis = next_stack[next_state]
                new_score = hypothesis.score + step.score
                if new_score > next_hypothesis.score:
                    next_hypothesis.score = new_score
                next_hypothesis.arrivals.append((hypothesis, step))
        yield current_stack

    # the last stack
    finished = list(all_stacks[space.length].values())
    finished.sort(key=total_score, reverse=True)
    yield Stack(finished, [])


def rest_costs(graph: SearchGraph) -> list[float]:
    """Return the best score from each node to the goal; -inf where there is no way."""
    arcs_leaving = graph.outgoing()
    costs = [-math.inf] * (graph.goal + 1)
    costs[graph.goal] = 0.0
    # go backwards from the goal
    for node in range(graph.goal - 1, -1, -1):
        for arc in arcs_leaving[node]:
            score_with_arc = arc.step.score + costs[arc.head]
            if score_with_arc > costs[node]:
                costs[node] = score_with_arc
    return costs


def n_best(graph: SearchGraph, n: int, distinct: bool = True) -> list[Candidate]:
    """Return the n best distinct outputs or, without `distinct`, the n best derivations."""
    rest = rest_costs(graph)
    outgoing_arcs = graph.outgoing()
    results = []
    already_seen = set()
    counter = 0
    # an entry is (priority, counter, node, score so far, words, arcs)
    queue = [(-rest[0], counter, 0, 0.0, (), [])]
    while len(queue) > 0 and len(results) < n:
        _, _, node, score_so_far, words_so_far, path = heapq.heappop(queue)
        if distinct:
            if (node, words_so_far) in already_seen:
                continue
            already_seen.add((node, words_so_far))
        if node == graph.goal:
            results.append(candidate_of(path))
            continue
        for arc in outgoing_arcs[node]:
            if rest[arc.head] == -math.inf:
                continue
            new_score = score_so_far + arc.step.score
            new_words = words_so_far + arc.step.words
            new_path = path + [arc]
            priority = round(new_score + rest[arc.head], 10)
            counter -= 1
            heapq.heappush(queue, (-priority, counter, arc.head, new_score, new_words, new_path))
    return results


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
