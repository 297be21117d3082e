"""The errors that a user can mend. The command line prints them without a traceback."""

import os


class SmtError(Exception):
    """Something that the user can put right. The message gives the cause and the remedy."""


class InputError(SmtError):
    """A fault in a file.

    >>> print(InputError("a.align", 3, "'7' is not a link.", "Write links as 0-1."))
    a.align, line 3: '7' is not a link. Write links as 0-1.
    """

    def __init__(
        self, path: str | os.PathLike[str], line: int | None, cause: str, remedy: str
    ) -> None:
        super().__init__(path, line, cause, remedy)
        self.path, self.line, self.cause, self.remedy = path, line, cause, remedy

    def __str__(self) -> str:
        name = "standard input" if self.path == "-" else os.fspath(self.path)
        place = name if self.line is None else f"{name}, line {self.line:,}"
        return f"{place}: {self.cause} {self.remedy}"
