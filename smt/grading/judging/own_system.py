"""The system with a student's functions in place of ours, for `try` and the challenges."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import Any

from smt.grading.tasks.sheet import Sheet, Task
from smt.model.steps import standing_in


def own_functions(sheet: Sheet, functions: Mapping[str, Any]) -> AbstractContextManager[None]:
    """Let those of these functions that are tasks stand in, for a `with` block."""

    def adapted(task: Task) -> Callable[..., Any]:
        own, adapt = functions[task.name], task.adapt
        return own if adapt is None else lambda *given, **named: adapt(own(*given, **named))

    tasks = [task for task in sheet.tasks if task.name in functions]
    return standing_in({f"{task.home}:{task.name}": adapted(task) for task in tasks})
