"""Twins of sheet 5's hot loops, and pools made straight from the engine's flat n-best lists."""

__all__: list[str] = []
