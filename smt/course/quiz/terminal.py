"""A practice paper as plain text."""

import re
from itertools import zip_longest
from textwrap import fill, wrap

from smt.course.quiz.exercise import filled
from smt.course.quiz.papers import practice_paper
from smt.grading.tasks.sheet import load_sheet

WIDTH = 88
STRESSED = re.compile(r"\*(.+?)\*")
PROBABILITY = re.compile(r"\bp\(.*?\)")


def practice_text(number: int, seed: int, answers: bool) -> str:
    blocks = [f"Quiz {number}. {load_sheet(number).title} (seed {seed})"]
    for place, exercise in enumerate(practice_paper(number, seed), 1):
        heading = f"{place}. {exercise.title}"
        question = filled(exercise.question, lambda b: f"[{b.answer}]" if answers else "____")
        blocks += [f"\n{heading}\n{'=' * len(heading)}", plain(question)]
        if answers:
            blocks += ["Worked through:", plain(exercise.working)]
    command = f"smt exercise quiz {number} --seed"
    ending = "" if answers else f"\nThe answers:   {command} {seed} --answers"
    return "\n\n".join([*blocks, f"{ending}\nOther numbers: {command} {seed + 1}"])


def plain(markdown: str) -> str:
    return "\n\n".join(
        columns(block) if block.startswith("|") else paragraph(block)
        for block in markdown.replace("`", "").split("\n\n")
    )


def paragraph(block: str) -> str:
    block = PROBABILITY.sub(lambda found: found[0].replace("*", ""), block)
    return fill(STRESSED.sub(r'"\1"', block), WIDTH, break_on_hyphens=False)


def columns(block: str) -> str:
    head, _, *body = (
        [cell.strip().replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
        for line in STRESSED.sub(r"\1", block).splitlines()
    )
    widths = [max(map(len, column)) for column in zip(head, *body, strict=True)]
    excess = sum(widths) + 3 * len(widths) - 1 - WIDTH
    widths[widths.index(max(widths))] -= max(excess, 0)  # the widest column wraps
    return "\n".join(
        ("  " + "   ".join(map(str.ljust, line, widths))).rstrip()
        for row in [head, ["-" * width for width in widths], *body]
        for line in zip_longest(*map(wrap, row, widths), fillvalue="")
    )
