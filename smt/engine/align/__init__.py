"""Compiled twins of the loops in `smt.align`. Models, schedules and M steps are shared with it."""

__all__: list[str] = []
