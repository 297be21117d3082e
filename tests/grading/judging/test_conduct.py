"""Wrong solutions that give the right result on an easy input, and right ones that look odd."""

import pytest

from smt.grading.judging.model_solution import model_source
from tests.grading.solutions import check, edited, marked

CHANGED, STATE = "a changed argument", "state kept between calls"
TWICE, TUPLE = "an iterator used twice, or as a list", "a sentence taken for a tuple"


@pytest.mark.parametrize(
    ("number", "task", "old", "new", "mistake"),
    [
        (1, "prune_table", "    return pruned", "    table.clear()\n    return pruned", CHANGED),
        (2, "rest_costs", "    rest = [-", "    graph.arcs.reverse()\n    rest = [-", CHANGED),
        (5, "mira_update", "return weights + min", "weights += min", CHANGED),
        (
            1,
            "count_links",
            "    for pair in corpus:\n        for j",
            "    len(corpus)\n    for pair in corpus:\n        for j",
            TWICE,
        ),
        (6, "perplexity", "/ predictions)", "/ max(sum(len(s) + 1 for s in sentences), 1))", TWICE),
        (
            6,
            "count_ngrams",
            "(BOS, *as_sentence(sentence), EOS)",
            "(BOS,) + sentence + (EOS,)",
            TUPLE,
        ),
        (3, "edit_distance", "(word != wanted)", "(word is not wanted)", TUPLE),
        (
            6,
            "rerank",
            "    return sorted(rescored,",
            "    kept = rerank.__dict__.setdefault('kept', [])\n"
            "    kept[:] = sorted(rescored, key=lambda c: -c.score)\n"
            "    return kept\n    sorted(rescored,",
            STATE,
        ),
    ],
)
def test_breaking_a_rule_of_every_sheet_costs_points_and_is_named(number, task, old, new, mistake):
    mark = marked(number, task, edited(number, old, new))
    assert mark.score <= 0.8 * mark.max_score + 0.01
    assert mark.mistake == mistake


def test_a_list_of_words_that_is_extended_in_place_is_a_changed_argument():
    body = "        sentence += (EOS,)\n        padded = (BOS, *sentence)"
    source = edited(6, "        padded = (BOS, *as_sentence(sentence), EOS)", body)
    mark = marked(6, "count_ngrams", source)
    assert (mark.score, mark.mistake) == (12, CHANGED)


@pytest.mark.parametrize(
    ("number", "task", "old", "new"),
    [
        (2, "prune_stack", ">= lowest", ">= max(lowest, -beam.threshold)"),
        (5, "line_search", "float(gains[best])", "max(float(gains[best]), 0)"),
        (5, "perceptron_update", "gains.argmax()\n    if", "np.maximum(gains, 0).argmax()\n    if"),
        (5, "simplex_step", "> best.gain", "> max(best.gain, 0)"),
        (
            5,
            "simplex_step",
            "key=lambda point: -point.gain",
            "key=lambda point: (-point.gain, point.weights)",
        ),
        (
            5,
            "climb",
            "rng.permutation(len(weights))",
            "np.random.default_rng(1).permutation(len(weights)) + 0 * rng.integers(2)",
        ),
        (5, "climb", "rng.permutation(", "np.random.permutation("),
        (5, "climb", " + SMALLEST_GAIN", ""),
        (5, "sample_pairs", "-np.abs(gaps)", "np.where(gaps == 0, 9, -gaps)"),
        (2, "word_options", "yield (word,),", "yield tuple(word),"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_fault_that_needs_a_special_input_loses_points(number, task, old, new):
    mark = marked(number, task, edited(number, old, new))
    assert mark.score < mark.max_score and "NameError" not in mark.output


@pytest.mark.parametrize(
    ("order", "mistake"),
    [
        ("range(", "no random order"),
        ("np.random.permutation(", "an order that is not drawn from rng"),
    ],
)
def test_a_climb_that_is_right_but_for_its_order_loses_only_that_check(order, mistake):
    mark = marked(5, "climb", edited(5, "rng.permutation(", order))
    assert (mark.score, mark.mistake) == (12, mistake)


def test_an_order_that_is_drawn_once_is_named():
    source = edited(
        5,
        *("    while True:\n", "    order = rng.permutation(len(start))\n    while True:\n"),
        *("in rng.permutation(len(weights))", "in order"),
    )
    mark = marked(5, "climb", source)
    assert (mark.score, mark.mistake) == (12, "a random order drawn once")


@pytest.mark.parametrize(
    "tree",
    [
        "PrefixTree = DictTree",
        "class PrefixTree(DictTree):\n    children, value = {'a': DictTree()}, None",
    ],
)
def test_the_kits_stand_in_earns_nothing_as_a_prefix_tree(tree):
    source = f"from smt.grading.tasks.toys import DictTree\n{tree}"
    assert marked(4, "PrefixTree", source).score == 0


@pytest.mark.parametrize(
    ("number", "task", "old", "new", "score"),
    [
        (4, "monotone_space", "table.get([source[start]]) is None", "False", 15),
        (5, "simplex_step", "if expanded.gain >= reflected.gain:", "if True:", 15),
        (6, "interpolate", "in smoothed if context}", "in smoothed}", 15),
    ],
)
def test_one_slip_in_a_large_task_fails_one_named_check(number, task, old, new, score):
    mark = marked(number, task, edited(number, old, new))
    assert mark.score == score
    assert (mark.output.count("passed   "), mark.output.count("FAILED   ")) == (3, 1)


RIGHT = {
    "a cache": (
        3,
        "edit_distance",
        """
import functools
cached = functools.cache(edit_distance)
def edit_distance(hypothesis, reference):
    return cached(tuple(hypothesis), tuple(reference))
""",
    ),
    "a copy changed in place": (
        5,
        "perceptron_update",
        """
right = perceptron_update
def perceptron_update(weights, features, gains, rate):
    print("weights", weights, "." * 100_000)
    weights = weights.copy()
    weights += right(weights, features, gains, rate) - weights
    return weights
""",
    ),
    "a walk through the table's nodes": (
        4,
        "monotone_space",
        """
def options_from(source, start, node):
    if source[start] not in node.children or node.children[source[start]].value is None:
        yield (start, start + 1), Option((source[start],), COPY_FEATURES, ((0, 0),))
    for end in range(start + 1, len(source) + 1):
        if (node := node.children.get(source[end - 1])) is None:
            return
        if node.value is not None:
            yield from (((start, end), option) for _, option in node.value.items())
""",
    ),
    "pairs drawn one by one": (
        5,
        "sample_pairs",
        """
def sample_pairs(gains, rng, samples, keep):
    drawn = [(rng.integers(len(gains)), rng.integers(len(gains))) for _ in range(samples)]
    pairs = [(a, b) if gains[a] > gains[b] else (b, a) for a, b in drawn if gains[a] != gains[b]]
    return sorted(pairs, key=lambda pair: gains[pair[1]] - gains[pair[0]])[:keep]
""",
    ),
    "a window of target spans, each tested": (
        4,
        "extract",
        """
def extract(pair, max_length=7, tight=False):
    sources, targets = {j for j, _ in pair.links}, {i for _, i in pair.links}
    for start in range(len(pair.source)):
        for end in range(start + 1, min(start + max_length, len(pair.source)) + 1):
            linked = [i for j, i in pair.links if start <= j < end]
            if not linked or (tight and not {start, end - 1} <= sources):
                continue
            near = [(j, i) for j, i in pair.links if abs(i - min(linked)) <= max_length]
            for low in range(max(max(linked) + 1 - max_length, 0), min(linked) + 1):
                for high in range(max(linked) + 1, min(low + max_length, len(pair.target)) + 1):
                    loose = not {low, high - 1} <= targets
                    if is_consistent(near, (start, end), (low, high)) and not (tight and loose):
                        yield (start, end), (low, high)
""",
    ),
}


@pytest.mark.parametrize("style", RIGHT)
def test_a_right_solution_in_another_style_gets_full_marks_and_no_word(style):
    number, task, code = RIGHT[style]
    (mark,) = check(number, model_source(number) + code, "secret", task).tests
    assert (mark.score, mark.output) == (mark.max_score, "")


def test_a_wrong_test_of_boxes_costs_only_its_own_points():
    source = (
        edited(4, " or i in range(*target)]", "]")
        + RIGHT["a window of target spans, each tested"][2]
    )
    report = check(4, source)
    assert [mark.name for mark in report.tests if mark.score < mark.max_score] == ["is_consistent"]
    for mark in report.tests[1], report.tests[3]:
        assert mark.output.startswith("It fails with your is_consistent, but works with ours")


def test_a_task_that_the_file_does_not_define_is_still_to_do():
    mark = marked(1, "count_links", "def count_link(corpus): return {}")
    assert (mark.score, mark.started, mark.mistake) == (0, False, None)
