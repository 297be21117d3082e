"""Progress bars, on standard error and only where that is a terminal."""

from typing import Any

from tqdm import tqdm

LAYOUT = "{desc:<24} {bar:24} {n_fmt}/{total_fmt} {unit} [{elapsed}]"


def bar(title: str, total: int, unit: str) -> Any:
    return tqdm(desc=title, total=total, unit=unit, bar_format=LAYOUT, disable=None, leave=False)
