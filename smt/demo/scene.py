"""What a view is, and what it hands to the template."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from smt.demo.classroom import Classroom
from smt.demo.form import Control, Form
from smt.drawing import Drawing
from smt.drawing.canvas import FULL, NARROW

State = Mapping[str, str]  # what a URL's query holds


class Cells(NamedTuple):
    """What a keyboard or a screen reader finds in an alignment grid."""

    columns: Sequence[str]
    rows: Sequence[str]
    values: Mapping[str, str]  # by "column-row"; a cell without one has no link
    editable: bool = False  # it takes clicks for links, and drags for a box


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure that stands in several frames is sent once. Its drawing may change with the step."""

    title: str
    drawing: Drawing
    narrow: Drawing | None = None  # the same, laid out for a phone
    sliders: Sequence[Control] = ()  # one beside each row of the drawing
    cells: Cells | None = None

    @classmethod
    def fitted(cls, title: str, draw: Callable[..., Drawing], *data: Any, **options: Any) -> Self:
        """Draw at the full width, and again at a phone's."""
        return cls(title, draw(*data, **options, width=FULL), draw(*data, **options, width=NARROW))


class Frame(NamedTuple):
    """One step: a sentence that says what has happened, over rows of figures."""

    caption: str
    rows: Sequence[Sequence[Figure]]
    lit: Mapping[str, Sequence[str]]  # the lines of the method at work, each with its numbers
    headline: str = ""
    present: Figure | None = None  # the one to look at, if the others only stand by


@dataclass(frozen=True)
class Scene:
    frames: Sequence[Frame]
    stepper: str = "Step"  # what the slider over the frames stands for
    labels: Sequence[str] = ()  # its value at each frame, if that is not the frame's number
    terms: Sequence[str] = ()  # the features and methods that it names
    invitation: str = ""  # what to try; only a page with a server behind it shows this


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
