"""Write a run's results. `report.json` comes last, so a folder that has it has them all."""

import json
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from smt.corpus.files import writing
from smt.corpus.renaming import set_aside
from smt.pipeline.reports.facts import Outcome
from smt.pipeline.reports.page import report_page

NAMES = ("test.out", "report.html", "report.json")


def write_reports(report: dict[str, Any], outcome: Outcome, out: Path) -> None:
    texts = (
        "".join(f"{line}\n" for line in outcome.lines),
        report_page(report, outcome),
        json.dumps(report, ensure_ascii=False, indent=1, allow_nan=False) + "\n",
    )
    for name, text in zip(NAMES, texts, strict=True):
        with writing(out / name) as stream:
            stream.write(text)


def withdrawing_reports(out: Path) -> AbstractContextManager[None]:
    """Take the reports away, and put them back if the block fails."""
    drafts = (file for name in NAMES for file in out.glob(f".{name}.*.partial"))  # of a killed run
    return set_aside([*(out / name for name in reversed(NAMES)), *drafts])
