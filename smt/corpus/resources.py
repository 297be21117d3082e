"""Where the package's own data lies: inside it in a wheel, beside it in a checkout."""

from pathlib import Path
from typing import Literal


def resource_folder(name: Literal["corpora", "exercises"]) -> Path:
    """Return the folder. It may be read-only."""
    package = Path(__file__).resolve().parents[1]
    return package / name if (package / name).is_dir() else package.parent / name
