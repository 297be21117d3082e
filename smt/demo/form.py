"""A view asks for each value that it needs, and by asking puts that value's control on the page."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from smt.core import SmtError


@dataclass(frozen=True)
class Control:
    kind: Literal["text", "slider", "choice", "switches"]
    name: str
    label: str
    value: str
    options: Sequence[str] = ()
    limits: tuple[float, float, float] = (0, 0, 0)  # a slider's lowest, highest and step
    clears: str = ""  # the values that lose their meaning when this one changes
    language: str = ""


@dataclass
class Form:
    """The values of a URL's query, over those of an example."""

    query: Mapping[str, str]
    example: Mapping[str, str] = field(default_factory=dict)
    controls: list[Control] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.state = {**self.example, **self.query}

    def text(self, name: str, label: str, language: str = "", clears: str = "") -> str:
        value = self.state.get(name, "")
        if value != self.example.get(name):  # the example's links are not this sentence's
            self.state |= {other: self.query.get(other, "") for other in clears.split()}
        self.controls.append(Control("text", name, label, value, clears=clears, language=language))
        return value

    def number(self, name: str, default: float, low: float, high: float) -> float:
        """Read a number that has no control of its own in the bar."""
        text = self.state.get(name) or str(default)
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            raise SmtError(f"{name} cannot be “{text}”. Choose a number from {low:g} to {high:g}.")
        return value

    def slider(self, name: str, label: str, default: int, low: int, high: int) -> int:
        value = int(self.number(name, default, low, high))
        self.controls.append(Control("slider", name, label, str(value), limits=(low, high, 1)))
        return value

    def choice(self, name: str, label: str, options: Sequence[str], default: str = "") -> str:
        value = self.state.get(name) or default or options[0]
        self.controls.append(Control("choice", name, label, value, options))
        _check([value], options)
        return value

    def switches(self, name: str, label: str, options: Sequence[str]) -> list[str]:
        """Return the options that are switched on."""
        chosen = self.state.get(name, "").split()
        self.controls.append(Control("switches", name, label, " ".join(chosen), options))
        _check(chosen, options)
        return [option for option in options if option in chosen]

    def complete(self, controls: Sequence[Control]) -> None:
        """Add the controls that a view did not get to, because it stopped at a mistake."""
        asked = {control.name: control for control in self.controls}
        self.controls = [
            asked.get(each.name) or replace(each, value=self.state.get(each.name, each.value))
            for each in controls or self.controls
        ]


def _check(values: Sequence[str], options: Sequence[str]) -> None:
    for value in values:
        if value not in options:
            raise SmtError(f"There is no “{value}” here. Choose from {', '.join(options)}.")
