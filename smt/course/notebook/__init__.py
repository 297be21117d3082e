"""The course in a notebook: write one for a sheet, and check its code from a cell."""

from smt.course.notebook.calls import challenge, check, try_out

__all__ = ["challenge", "check", "try_out"]
