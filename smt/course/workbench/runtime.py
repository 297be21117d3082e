"""What the workbench takes from others: Pyodide, NumPy for it, and the editor Ace."""

from pathlib import Path
from typing import NamedTuple

from smt.core import InputError

PYODIDE, ACE = "314.0.8", "1.45.2"
FETCH = (
    f"In that folder, run `npm install --prefix . pyodide@{PYODIDE} ace-builds@{ACE}` and `pip "
    "download --no-deps --pre --python-version 3.14 --platform pyemscripten_2026_0_wasm32 numpy`."
)
PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
)
ACE_FILES = (
    "ace.js",
    "ext-searchbox.js",
    "mode-python.js",
    "theme-cloud_editor.js",
    "theme-cloud_editor_dark.js",
)


class Runtime(NamedTuple):
    """Where a page finds each part, and the files that the site must hold for that."""

    pyodide: str
    numpy: str  # the name of one of Pyodide's packages, or the address of a wheel
    ace: str
    files: dict[str, bytes]


PUBLIC = Runtime(
    f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/",
    "numpy",
    f"https://cdn.jsdelivr.net/npm/ace-builds@{ACE}/src-min-noconflict/",
    {},
)


def runtime_in(folder: Path) -> Runtime:
    """Return a runtime that needs no network, from files anywhere below a folder."""

    def found(pattern: str) -> Path:
        if not (paths := sorted(folder.rglob(pattern))):
            raise InputError(folder, None, f"There is no {pattern} in here.", FETCH)
        return paths[-1]

    paths = [
        *map(found, PYODIDE_FILES),
        *(found(f"src-min-noconflict/{name}") for name in ACE_FILES),
        wheel := found("numpy-*-cp314-*wasm32.whl"),
    ]
    files = {f"runtime/{path.name}": path.read_bytes() for path in paths}
    return Runtime("runtime/", f"runtime/{wheel.name}", "runtime/", files)
