"""What an experiment found, and its three files: Markdown to read, JSON to compute with, a plot."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from smt.corpus.files import writing
from smt.drawing import Drawing, bar_chart
from smt.drawing.canvas import FULL, Canvas
from smt.experiments.figures import Gain
from smt.model.recipe import Recipe

Row = dict[str, Any]  # by column heading: text, a number, a Spread, a Gain, or None for nothing

LEGEND = (
    "± is the standard deviation over seeds. A gain has its 95% interval by paired bootstrap, and "
    "is bold if that excludes 0 and approximate randomisation gives p < 0.05."
)
MARGIN, CAPTION = 16, 44


@dataclass(frozen=True)
class Table:
    """Every row has the same headings. The first names the row."""

    title: str
    note: str
    rows: list[Row]

    def markdown(self) -> Iterator[str]:
        """Yield lines whose columns are lined up, so that a terminal shows a table too."""
        lines = [list(self.rows[0]), *([shown(cell) for cell in r.values()] for r in self.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * width for width in widths])
        yield from (f"## {self.title}", "", self.note, "")
        yield from (f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)

    def gains(self, heading: str) -> Drawing:
        """Draw a column of gains as bars, with their intervals."""
        named = {next(iter(row.values())): row[heading] for row in self.rows if row[heading]}
        return gain_bars(named)


@dataclass(frozen=True)
class Findings:
    title: str
    recipe: Recipe
    tables: Mapping[str, Table]  # by their key in the JSON
    panels: Mapping[str, Drawing]  # by caption

    def markdown(self) -> str:
        parts = [
            f"# {self.title}",
            LEGEND,
            *("\n".join(t.markdown()) for t in self.tables.values()),
        ]
        return "\n\n".join(parts) + "\n"

    def json(self) -> str:
        tables = {
            name: [{as_key(heading): cell for heading, cell in row.items()} for row in table.rows]
            for name, table in self.tables.items()
        }
        facts = {"title": self.title, "recipe": self.recipe.to_json(), **tables}
        return json.dumps(facts, ensure_ascii=False, indent=1, default=asdict) + "\n"

    def write(self, out: Path) -> None:
        plot = stacked(self.title, self.panels).svg
        texts = {"plot.svg": plot, "results.md": self.markdown(), "results.json": self.json()}
        for name, text in texts.items():
            with writing(out / name) as stream:
                stream.write(text)


def shown(cell: Any) -> str:
    """Write a cell.

    >>> [shown(cell) for cell in (None, 12.345, 29000, "mert")]
    ['', '12.3', '29,000', 'mert']
    """
    if isinstance(cell, int | float):
        return f"{cell:,}" if isinstance(cell, int) else f"{cell:z,.1f}"
    return "" if cell is None else str(cell)


def as_key(heading: str) -> str:
    """Spell a heading as a JSON key.

    >>> as_key("held-out BLEU"), as_key("unknown, %")
    ('held_out_bleu', 'unknown_percent')
    """
    return "_".join(re.findall(r"\w+", heading.lower().replace("%", "percent")))


def gain_bars(gains: Mapping[str, Gain]) -> Drawing:
    values = {name: gain.difference for name, gain in gains.items()}
    return bar_chart(values, {name: (gain.low, gain.high) for name, gain in gains.items()}, row=26)


def stacked(title: str, panels: Mapping[str, Drawing]) -> Drawing:
    """Put drawings one below another, each under its caption."""
    canvas, top = Canvas(), float(CAPTION)
    canvas.text((MARGIN, CAPTION / 2 + 4), title, size=24, bold=True)
    for caption, panel in panels.items():
        canvas.text((MARGIN, top + CAPTION / 2 + 4), caption, bold=True)
        canvas.parts.append(f'<g transform="translate({MARGIN} {top + CAPTION})">{panel.svg}</g>')
        top += CAPTION + panel.height + MARGIN
    return canvas.finish(FULL + 2 * MARGIN, top, title)
