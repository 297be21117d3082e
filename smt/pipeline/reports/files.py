"""Write a run's results. `report.json` comes last, so a folder that has it has them all."""

import json
from pathlib import Path
from typing import Any

from smt.corpus.files import writing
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


def remove_reports(out: Path) -> None:
    for name in reversed(NAMES):
        for file in [out / name, *out.glob(f".{name}.*.partial")]:  # a killed run leaves drafts
            file.unlink(missing_ok=True)
