"""A report in the forms that are read: text for a student, JUnit XML, and Gradescope's JSON."""

from collections.abc import Mapping
from textwrap import indent
from typing import Any
from xml.etree import ElementTree

from smt.grading.feedback.marks import Mark, Report
from smt.grading.running.plain_data import printable


def headline(mark: Mark) -> str:
    state = "ok" if mark.status == "passed" else "FAILED" if mark.started else "to do"
    points = f"{mark.score:g} / {mark.max_score:g}{' bonus' * mark.bonus}"
    return f"{state:<7}{mark.number:<5}{mark.name:<34}{points}"


def closing(report: Report) -> str:
    bonus = f", and {report.bonus:g} bonus points" * (report.bonus > 0)
    lines = [*report.notes, f"Sheet {report.sheet}: {report.score:g} / {report.max_score:g}{bonus}"]
    if not report.hidden and report.score + report.bonus > 0:
        lines.append("These were the public cases. Hidden cases of the same kinds remain.")
    return "\n".join(lines)


def as_text(report: Report) -> str:
    lines = [f"{report.problem}\n"] if report.problem else []
    for mark in report.tests:
        lines.append(headline(mark))
        if mark.output and mark.started:
            lines.append(f"\n{indent(mark.output, '    ')}\n")
    return "\n".join([*lines, "", closing(report)]).replace("\n\n\n", "\n\n") + "\n"


def as_junit(reports: Mapping[str, Report]) -> str:
    """Return a test suite for each name.

    A task that could not be run is an error. A bonus task that was not begun counts as skipped.
    """
    root = ElementTree.Element("testsuites")
    for name, report in reports.items():
        name = printable(name)
        suite = ElementTree.SubElement(root, "testsuite", name=name, tests=str(len(report.tests)))
        for mark in report.tests:
            case = ElementTree.SubElement(suite, "testcase", classname=name, name=mark.name)
            if mark.status != "passed":
                fault = "error" if report.problem else "failure"
                tag = "skipped" if mark.bonus and not mark.started else fault
                points = f"{mark.score:g} of {mark.max_score:g} points"
                ElementTree.SubElement(case, tag, message=points).text = (
                    mark.output or report.problem
                )
        suite.set("failures", str(len(suite.findall("*/failure"))))
        suite.set("errors", str(len(suite.findall("*/error"))))
        suite.set("skipped", str(len(suite.findall("*/skipped"))))
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=False) + "\n"


def as_gradescope(report: Report) -> dict[str, Any]:
    """Return the contents of `results.json`. A bonus task's points count beyond the maximum."""
    tests = [
        {
            "name": mark.name + " (bonus)" * mark.bonus,
            "number": mark.number,
            "score": mark.score,
            "max_score": 0 if mark.bonus else mark.max_score,
            "status": mark.status,
            "output": mark.output,
            "visibility": "visible",
        }
        for mark in report.tests
    ]
    entries = [] if report.challenge is None else [{"name": "Challenge", "value": report.challenge}]
    return {
        "output": f"{report.problem}\n{closing(report)}".strip(),
        "output_format": "text",
        "tests": tests,
        "leaderboard": entries,
    }
