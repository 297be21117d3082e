"""Choose a task's hints from all the evidence, the most telling first."""

from collections.abc import Sequence
from contextlib import suppress

from smt.grading.feedback.hints.differences import describe
from smt.grading.feedback.hints.parts import Hint
from smt.grading.judging.catalogue import Catalogue
from smt.grading.judging.checking import Examiner
from smt.grading.judging.conduct import STATELESS
from smt.grading.judging.exhibits import Exhibit
from smt.grading.judging.verdicts import Finding, Verdict
from smt.grading.running.program import raised
from smt.grading.tasks.sheet import Breach, Task

MOST = 2  # hints besides those on the rules of every sheet
NOTHING = Hint("nothing returned", "The result is None. Does every way through it end in a return?")
# By how the exception's line begins: the mistake's name, and what to ask.
EXCEPTIONS = {
    "IndexError": ("an index out of range", "Can that sequence be shorter, or empty?"),
    "KeyError": ("a key that is not there", "Has it been stored yet, and in the same form?"),
    "ZeroDivisionError": ("a division by zero", "For which input is there nothing to divide by?"),
    "NameError": ("a name that is not defined", "Is it misspelt, or not imported?"),
    "UnboundLocalError": ("a variable not yet set", "Which way leads there without setting it?"),
    "RecursionError": ("a recursion without end", "Does each step come nearer to the end?"),
    "TypeError: '<' not supported": ("a comparison of things without order", "Is there a tie?"),
    "TypeError: unhashable": ("a key that can change", "A tuple can be a key, and a list cannot."),
    "AttributeError: 'NoneType'": ("None used as a value", "Where does that None come from?"),
    "TypeError: 'NoneType'": ("None used as a value", "Where does that None come from?"),
    "ValueError: math domain": ("a number out of a function's range", "Is it a logarithm of 0?"),
    "ValueError: expected a positive": ("a logarithm of 0 or less", "Which input leads there?"),
    "ValueError: The truth value of an array": (
        "arrays compared as a whole",
        "`==`, `in`, `remove` and a tie in sorting all compare arrays, also inside tuples.",
    ),
    "RuntimeError: dictionary changed": ("a dict changed in its own loop", "Loop over a copy."),
}


def hints_for(
    examiner: Examiner, findings: Sequence[Finding], exhibits: Sequence[Exhibit]
) -> list[Hint]:
    """Only a known mistake is looked for in hidden results: any other hint could quote them."""
    own = [finding for finding in findings if not finding.rule]
    rules = [finding.rule for finding in findings if finding.rule]
    if any(shown.stateful for shown in exhibits):  # then no single result tells anything
        own, rules = [], [STATELESS, *(rule for rule in rules if rule.proof)]
    shown = [each.verdict for each in exhibits if own and not each.finding.rule]
    general = [Hint(rule.mistake, rule.hint) for rule in rules]
    if known := Catalogue(examiner).matching(own, shown):
        return [Hint(mistake.name, mistake.hint) for mistake in known] + general
    if not shown or any(each.leans_on for each in exhibits):
        return general
    hints: list[Hint] = []
    for verdict in shown:
        broken = breach(examiner.task, verdict)
        if isinstance(broken, Breach) and broken.name not in [hint.name for hint in hints]:
            hints.append(Hint(broken.name, broken))
    pattern = pattern_in(examiner.task, [*shown, *(v for f in own for v in f.failures)])
    if pattern and not (pattern.vague and hints):
        hints = [pattern, *(hint for hint in hints if hint.name != pattern.name)]
    return general + hints[:MOST]


def pattern_in(task: Task, failures: Sequence[Verdict]) -> Hint | None:
    """Return what all the failures have in common, those that are shown among them."""
    for beginning, (name, question) in EXCEPTIONS.items():
        if all(raised(v.outcome).startswith(beginning) for v in failures):
            return Hint(name, f"Every failure is this exception. {question}", vague=True)
    wrong = [verdict for verdict in failures if verdict.outcome.kind == "value"]
    if wrong and all(verdict.outcome.value is None and not verdict.trial for verdict in wrong):
        return NOTHING
    with suppress(ArithmeticError, RecursionError):  # a result may be any plain value at all
        if all(verdict.trial for verdict in wrong):
            hint = describe([verdict.compared for verdict in wrong], task.tolerance)
            # Where several results are right, one that differs from ours need not be wrong there.
            return None if hint and hint.vague and task.judge else hint
    return None


def breach(task: Task, verdict: Verdict) -> str:
    """Return the first of the hand-out's rules that a wrong result breaks, or the complaint."""
    with suppress(Exception):  # a result that could be judged may still be too odd to explain
        if task.rules and verdict.trial and (broken := task.rules(verdict.trial)):
            return broken
    return verdict.complaint or ""
