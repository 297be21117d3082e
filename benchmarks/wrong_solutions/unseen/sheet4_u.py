"""Sheet 4: phrases. The hand-out is sheet4.md; check with `smt exercise check 4`."""
# ruff: noqa: F401

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Generic, TypeVar

from smt.core import (
    AlignedPair,
    LanguageModel,
    Link,
    Segment,
    Sentence,
    Span,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.phrases.statistics import Frequencies
from smt.phrases.table import COPY_FEATURES, Option
from smt.search.beam import SearchSpace
from smt.search.graph import Step
from smt.search.word_decoder import last_step

Value = TypeVar("Value")


def is_consistent(links, source, target):
    """Say whether the box is a phrase pair."""
    source_start, source_end = source
    target_start, target_end = target
    found_link_inside = False
    for source_position, target_position in links:
        in_source = source_start <= source_position < source_end
        in_target = target_start <= target_position < target_end
        if in_source and in_target:
            found_link_inside = True
        elif in_source or in_target:
            return False
    return found_link_inside


def links_of_each_word(pair):
    """For both sides, a list with the positions that each word is linked to."""
    targets_of = []
    for word in pair.source:
        targets_of.append([])
    sources_of = []
    for word in pair.target:
        sources_of.append([])
    for source_position, target_position in pair.links:
        targets_of[source_position].append(target_position)
        sources_of[target_position].append(source_position)
    return targets_of, sources_of


def reached_from_outside(sources_of, first, last, source_start, source_end):
    for target_position in range(first, last + 1):
        for source_position in sources_of[target_position]:
            if source_position < source_start or source_position >= source_end:
                return True
    return False


def extract(pair, max_length=7, tight=False):
    """Yield every consistent box with at most `max_length` words on each side."""
    targets_of, sources_of = links_of_each_word(pair)
    boxes = []
    for source_start in range(len(pair.source)):
        linked_targets = []
        for source_end in range(source_start + 1, len(pair.source) + 1):
            if source_end - source_start > max_length:
                break
            linked_targets.extend(targets_of[source_end - 1])
            if len(linked_targets) == 0:
                continue
            first = min(linked_targets)
            last = max(linked_targets)
            if last - first + 1 > max_length:
                break
            if reached_from_outside(sources_of, first, last, source_start, source_end):
                continue
            if tight:
                if targets_of[source_start] and targets_of[source_end - 1]:
                    boxes.append(Segment((source_start, source_end), (first, last + 1)))
                continue
            # grow the target span
            lowest_start = first
            while lowest_start > 0 and not sources_of[lowest_start - 1]:
                lowest_start -= 1
            highest_end = last + 1
            while highest_end < len(pair.target) and not sources_of[highest_end]:
                highest_end += 1
            for target_start in range(lowest_start, first + 1):
                for target_end in range(last + 1, highest_end + 1):
                    if target_end - target_start > max_length:
                        break
                    boxes.append(Segment((source_start, source_end), (target_start, target_end)))
    return boxes


class PrefixTree(Generic[Value]):
    """Each node is itself a tree. A node whose `value` is None is only a prefix."""

    def __init__(self):
        self.children = {}
        self.value = None

    def put(self, phrase, value):
        current_node = self
        for word in phrase:
            if word not in current_node.children:
                current_node.children[word] = PrefixTree()
            current_node = current_node.children[word]
        current_node.value = value

    def get(self, phrase):
        current_node = self
        for word in phrase:
            if word not in current_node.children:
                return None
            current_node = current_node.children[word]
        return current_node.value

    def matches(self, words, start):
        found = []
        current_node = self
        if self.value is not None:
            found.append((start, self.value))
        for position in range(start, len(words)):
            if words[position] not in current_node.children:
                break
            current_node = current_node.children[words[position]]
            if current_node.value is not None:
                found.append((position + 1, current_node.value))
        return found

    def items(self):
        everything = []
        if self.value is not None:
            everything.append(((), self.value))
        for word, child in self.children.items():
            for rest_of_phrase, value in child.items():
                everything.append(((word,) + rest_of_phrase, value))
        return everything


def count_phrases(corpus, max_length=7, tight=False):
    """Return how many boxes in the corpus spell each phrase pair."""
    counts = PrefixTree()
    for pair in corpus:
        for box in extract(pair, max_length, tight):
            source_phrase = pair.source[box.source[0]:box.source[1]]
            target_phrase = pair.target[box.target[0]:box.target[1]]
            translations = counts.get(source_phrase)
            if translations is None:
                translations = PrefixTree()
                counts.put(source_phrase, translations)
            old_count = translations.get(target_phrase)
            if old_count is None:
                old_count = 0
            translations.put(target_phrase, old_count + 1)
    return counts


def relative_frequencies(counts):
    """Yield each phrase pair with its count and its relative frequencies in both directions."""
    # first pass: the sums
    source_totals = {}
    target_totals = {}
    for source_phrase, translations in counts.items():
        for target_phrase, count in translations.items():
            source_totals[source_phrase] = source_totals.get(source_phrase, 0) + count
            target_totals[target_phrase] = target_totals.get(target_phrase, 0) + count
    # second pass: divide
    for source_phrase, translations in counts.items():
        for target_phrase, count in translations.items():
            direct = count / source_totals[source_phrase]
            inverse = count / target_totals[target_phrase]
            yield Frequencies(source_phrase, target_phrase, count, direct, inverse)


def monotone_space(source, table, lm, weights):
    """Describe the monotone translations of a sentence to the beam search."""

    def options_from(position):
        options = []
        for end, translations in table.matches(source, position):
            for target_phrase, option in translations.items():
                options.append((end, option))
        if table.get([source[position]]) is None:
            copy_option = Option((source[position],), COPY_FEATURES, ((0, 0),))
            options.append((position + 1, copy_option))
        return options

    def expand(state):
        position, history = state
        if position >= len(source):
            return
        for end, option in options_from(position):
            lm_score, next_history = score_words(lm, history, option.target)
            features = dict(option.features)
            features["lm"] = lm_score
            score = weighted_score(features, weights)
            step = Step(option.target, score, features, (position, end), option.links)
            yield step, (end, next_history)

    def finish(state):
        position, history = state
        return last_step(lm, history, weights)

    return SearchSpace(len(source), (0, lm.start()), expand, finish)


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
