"""The sheets joined into one system: recipes, stages, the model directory and reports.

This file imports nothing, because a student's kit has no engine and no later sheets. `steps`,
`executors`, `recipe`, `presets` and `lessons` work there too. The public way in is `smt.load`.
"""

__all__: list[str] = []
