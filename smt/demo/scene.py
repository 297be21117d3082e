"""What a view is, and what it hands to the template."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from smt.demo.classroom import Classroom
from smt.demo.form import Control, Form
from smt.drawing import Drawing

State = Mapping[str, str]  # what a URL's query holds


class Figure(NamedTuple):
    title: str
    drawing: Drawing
    sliders: Sequence[Control] = ()  # one beside each row of the drawing
    clickable: bool = False  # its grid takes clicks for links, and drags for a box


class Frame(NamedTuple):
    """One step: a sentence that says what has happened, over rows of figures."""

    caption: str
    rows: Sequence[Sequence[Figure]]
    headline: str = ""


@dataclass(frozen=True)
class Scene:
    frames: Sequence[Frame]
    first: int = 0  # the frame to show unless the URL names one
    stepper: str = "Step"  # what the slider over the frames stands for
    labels: Sequence[str] = ()  # its value at each frame, if that is not the frame's number


class Preset(NamedTuple):
    """An example. The first one fills in whatever a URL leaves out."""

    state: State
    label: str = ""


class View(NamedTuple):
    """One tab of a page."""

    name: str
    title: str
    show: Callable[[Classroom, Form], Scene]
    presets: Callable[[Classroom], Sequence[Preset]]


class Page(NamedTuple):
    name: str
    sheet: int | None
    title: str
    views: Sequence[View]


def counted(number: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "link"), counted(2, "hypothesis", "hypotheses")
    ('1 link', '2 hypotheses')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
