"""A recipe: every choice that goes into a system, as plain values. It imports no sheet."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from difflib import get_close_matches
from typing import Any, Self

from smt.core import SmtError, Weights
from smt.corpus.limits import MAX_NBEST_SIZE, MAX_SENTENCE_WORDS

Names = tuple[str, ...]

LONGEST_JUMP = 62  # and the longest phrase: the engine keeps a window of coverage in one integer


def within(default: Any, low: float, high: float = math.inf) -> Any:
    """Declare a number, and the range that makes sense for it."""
    return field(default=default, metadata={"range": (low, high)})


@dataclass(frozen=True)
class Recipe:
    """The defaults are a bare monotone system; `presets.py` has the ones to use.

    A number that is None is spelled `auto`. Training settles it from the corpus.
    """

    # The training data
    longest_pair: int = within(100, 1, MAX_SENTENCE_WORDS)  # pairs with more words are skipped
    resegment: bool = False  # also align the source in a second segmentation
    chunk_length: int = within(0, 0)  # also train on the pieces of pairs longer than this; 0: never
    aligners: Names = ("hmm",)  # the phrases of all are pooled

    # The word-based system
    word_options: int = within(5, 1)
    word_weights: Weights = field(default_factory=dict)

    # The phrase table
    max_length: int = within(7, 1, LONGEST_JUMP)
    tight: bool = False
    features: Names = ("phrase_direct", "phrase_inverse", "word_penalty", "phrase_penalty")
    min_significance: float = within(0.0, 0)
    max_single_length: int | None = within(0, 0)  # longer phrases' pairs seen once go; 0: none
    reordering: str | None = None  # "word" or "hierarchical"
    sparse: Names = ()

    # The search
    lms: Names = ("word1",)  # "word5" is a 5-gram model; "class7x100" a 7-gram over 100 classes
    max_single_context: int | None = within(0, 0)  # longer contexts seen once go; 0: none
    narrow: bool = False  # store their numbers and the table's with few digits
    distortion_limit: int | None = within(0, 0, LONGEST_JUMP)
    options: int = within(20, 1)  # translations tried for each source phrase
    beam: int | None = within(100, 1, 100_000)
    threshold: float = within(math.inf, 0)

    # Tuning
    weights: Weights = field(default_factory=dict)  # to start from; 0 for a feature not named
    optimiser: str = "mert"
    metric: str = "bleu"
    iterations: int = within(10, 0)
    runs: int = within(1, 1)  # the weights of several runs are averaged
    nbest: int = within(100, 1, MAX_NBEST_SIZE)
    tuning_beam: int = within(100, 1, 100_000)

    # The second pass
    second_pass: Names = ()  # its features; none turns it off
    max_ibm1_words: int = within(0, 0)  # a larger corpus does without that feature; 0: any size
    second_nbest: int = within(100, 1, MAX_NBEST_SIZE)
    second_optimiser: str = "mert"
    second_metric: str = "bleu"
    second_runs: int = within(1, 1)
    network_size: int = within(256, 8, 4096)  # hidden units; the other layers grow in step
    network_budget: int = within(900_000, 1)  # words that each network learns from

    def __post_init__(self) -> None:
        for key in fields(self):
            value, (low, high) = getattr(self, key.name), key.metadata.get("range", (None, None))
            if low is not None and value is not None and not low <= value <= high:
                allowed = f"{low} or more" if high == math.inf else f"{low} to {high:,}"
                raise SmtError(f"{key.name} cannot be {value}. Choose {allowed}.")
        for name in ("aligners", "lms", "features"):
            if not getattr(self, name):
                raise SmtError(f"{name} cannot be empty. Name at least one.")

    def changed(self, settings: Iterable[str]) -> Self:
        """Apply settings as `--set` takes them. `+=` and `-=` add to a list and take from it.

        >>> recipe = Recipe().changed(["beam=30", "lms+=class7x100", "weights.lm=0.5"])
        >>> recipe.beam, recipe.lms, recipe.weights
        (30, ('word1', 'class7x100'), {'lm': 0.5})
        """
        recipe = self
        for setting in settings:
            key, equals, text = map(str.strip, setting.partition("="))
            if not equals:
                raise SmtError(f"{setting!r} is not a setting. Write key=value, such as beam=50.")
            recipe = replace(recipe, **_change(recipe, key, text))
        return recipe

    def settings(self) -> Iterator[str]:
        """Yield every value in the form that `changed` takes."""
        for key, value in vars(self).items():
            if KINDS[key] == Weights:
                yield from (f"{key}.{name}={weight}" for name, weight in value.items())
            elif KINDS[key] == Names:
                yield f"{key}={','.join(value) or 'none'}"
            elif value is None:
                yield f"{key}={'none' if KINDS[key] == str | None else 'auto'}"
            else:
                yield f"{key}={str(value).lower() if KINDS[key] is bool else value}"

    def to_json(self) -> dict[str, Any]:
        """Return the values by key. JSON has no infinity, so that is spelled out."""
        return {key: "inf" if value == math.inf else value for key, value in vars(self).items()}

    @classmethod
    def from_json(cls, values: Mapping[str, Any]) -> Self:
        restore: dict[Any, Any] = {Names: tuple, float: float, int: int, Weights: dict}
        return cls(**{k: restore.get(KINDS[k], lambda v: v)(v) for k, v in values.items()})


KINDS: dict[str, Any] = {key.name: key.type for key in fields(Recipe)}
TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def _change(recipe: Recipe, target: str, text: str) -> dict[str, Any]:
    key, _, feature = target.rstrip("+- ").partition(".")
    key, sign = key.replace("-", "_"), target[-1:]
    if key not in KINDS:
        choices = ", ".join(get_close_matches(key, KINDS) or KINDS)
        raise SmtError(f"A recipe has no key {key!r}. Choose from {choices}.")
    old, kind = getattr(recipe, key), KINDS[key]
    if bool(feature) != (kind == Weights) or (sign in "+-" and kind != Names):
        form = f"{key}.FEATURE" if kind == Weights else key
        raise SmtError(f"{target}= is not a setting. Write {form}=VALUE.")
    try:
        new = _parse(kind, text)
    except (ValueError, KeyError):
        wanted: dict[Any, str] = {bool: "true or false", int: "a whole number"}
        wanted[int | None] = "a whole number or auto"
        raise SmtError(
            f"{target} cannot be {text!r}. Give {wanted.get(kind, 'a number')}."
        ) from None
    if sign == "-":
        if missing := [name for name in new if name not in old]:
            raise SmtError(f"{key} has no {missing[0]!r}. It holds: {', '.join(old) or 'nothing'}.")
        return {key: tuple(name for name in old if name not in new)}
    if sign == "+":
        return {key: tuple(dict.fromkeys(old + new))}
    return {key: {**old, feature: new} if feature else new}


def _parse(kind: Any, text: str) -> Any:
    if kind == Names:
        return () if text == "none" else tuple(dict.fromkeys(text.replace(",", " ").split()))
    if kind == Weights:
        if not math.isfinite(float(text)):
            raise ValueError(text)
        return float(text)
    if kind == int | None:
        return None if text == "auto" else int(text)
    if kind == str | None:
        return None if text in ("none", "") else text
    return TRUTHS[text.lower()] if kind is bool else kind(text)
