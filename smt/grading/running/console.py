"""The screen and the keyboard, as a student's code has them while it is checked."""

import io
from typing import Any, NoReturn

from smt.grading.running.work import Stop

CUT = "\n… and more, which was cut."


class Console(io.StringIO):
    """Keeps the beginning of what is printed, and has nobody at the keyboard.

    >>> console = Console(5)
    >>> print("one", "two", "three", file=console)
    >>> print(console.printed())
    one t
    … and more, which was cut.
    """

    def __init__(self, limit: int) -> None:
        super().__init__()
        self.room = limit

    @property
    def buffer(self) -> Any:
        return Bytes(self)

    def write(self, text: str) -> int:
        if self.room > 0:
            super().write(text[: self.room])
        self.room -= len(text)
        return len(text)

    def printed(self) -> str:
        return "" if self.closed else self.getvalue() + CUT * (self.room < 0)

    def read(self, size: int | None = -1) -> NoReturn:
        raise Stop("input")

    readline = read

    def reconfigure(self, **settings: Any) -> None:
        """Accept what a script may ask of a real stream."""


class Bytes(io.RawIOBase):
    """What `sys.stdout.buffer` leads to."""

    def __init__(self, console: Console) -> None:
        self.console = console

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.console.write(bytes(data).decode(errors="replace"))
        return len(data)
