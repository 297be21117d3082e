"""Training a system: the stages, the run that joins them, and its reports.

`walkthrough` is the shortest way through. This file imports nothing, because a student's kit has
only that and `presets`.
"""

__all__: list[str] = []
