"""Choose a task's hints from all the evidence, the most telling first."""

from collections.abc import Sequence
from contextlib import suppress

from smt.grading.feedback.hints.differences import Hint, describe
from smt.grading.feedback.hints.known import Catalogue
from smt.grading.judging.checking import Examiner, Finding
from smt.grading.judging.conduct import STATELESS
from smt.grading.judging.exhibits import Exhibit
from smt.grading.running.program import raised
from smt.grading.tasks.sheet import Breach

NOTHING = Hint("nothing returned", "The result is None. Does every way through it end in a return?")
# By how the exception's line begins: the mistake's name, and what to ask.
EXCEPTIONS = {
    "IndexError": ("an index past the end", "Can that sequence be shorter, or empty?"),
    "KeyError": ("a key that is not there", "Has it been stored yet, and in the same form?"),
    "ZeroDivisionError": ("a division by zero", "For which input is there nothing to divide by?"),
    "NameError": ("a name that is not defined", "Is it misspelt, or not imported?"),
    "UnboundLocalError": ("a variable not yet set", "Which way leads there without setting it?"),
    "RecursionError": ("a recursion without end", "Does each step come nearer to the end?"),
    "TypeError: '<' not supported": ("a comparison of things without order", "Is there a tie?"),
    "TypeError: unhashable": ("a key that can change", "A tuple can be a key, and a list cannot."),
    "AttributeError: 'NoneType'": ("None used as a value", "Where does that None come from?"),
    "TypeError: 'NoneType'": ("None used as a value", "Where does that None come from?"),
    "ValueError: math domain": ("a logarithm of 0 or less", "For which input is that number 0?"),
}


def hints_for(
    examiner: Examiner, findings: Sequence[Finding], exhibits: Sequence[Exhibit]
) -> list[Hint]:
    """Only a known mistake is looked for in hidden results: any other hint could quote them."""
    own = [finding for finding in findings if not finding.rule]
    rules = [finding.rule for finding in findings if finding.rule]
    if any(shown.stateful for shown in exhibits):  # then no single result tells anything
        own, rules = [], [*{STATELESS: None, **dict.fromkeys(rules)}]
    hints = [Hint(m.name, m.hint) for m in Catalogue(examiner).matching(own)]
    if not hints and own and not any(shown.leans_on for shown in exhibits):
        pattern = pattern_in(examiner, [finding for finding in own if not finding.hidden])
        broken = [breach(examiner, shown) for shown in exhibits if not shown.finding.rule]
        named = [Hint(each.name, each) for each in broken if isinstance(each, Breach)][:1]
        hints = sorted([pattern, *named] if pattern else named, key=lambda hint: hint.vague)
    return hints + [Hint(rule.mistake, rule.hint) for rule in rules]


def pattern_in(examiner: Examiner, findings: Sequence[Finding]) -> Hint | None:
    failures = [verdict for finding in findings for verdict in finding.failures]
    for beginning, (name, question) in EXCEPTIONS.items():
        if failures and all(raised(v.outcome).startswith(beginning) for v in failures):
            return Hint(name, f"Every failure is this exception. {question}", vague=True)
    wrong = [verdict for verdict in failures if verdict.outcome.kind == "value"]
    if wrong and all(verdict.outcome.value is None and not verdict.trial for verdict in wrong):
        return NOTHING
    with suppress(ArithmeticError, RecursionError):  # a result may be any plain value at all
        if all(verdict.trial for verdict in wrong):
            return describe([verdict.compared for verdict in wrong], examiner.task.tolerance)
    return None


def breach(examiner: Examiner, shown: Exhibit) -> str:
    """Return the first of the hand-out's rules that the shown result breaks, or the complaint."""
    rules, trial = examiner.task.rules, shown.verdict.trial
    with suppress(Exception):  # a result that could be judged may still be too odd to explain
        if rules and trial and (broken := rules(trial)):
            return broken
    return shown.verdict.complaint or ""
