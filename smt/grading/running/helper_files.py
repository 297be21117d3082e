"""Let a solution import the student's other files, which it is handed as text."""

import sys
from collections.abc import Callable, Mapping, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


class HelperFiles:
    """An import hook. `files` are by their paths from the solution's folder: `tools/pairs.py`.

    `execute(module, source, filename)` runs one, so that its work is counted like the solution's.
    """

    def __init__(
        self, files: Mapping[str, str], execute: Callable[[ModuleType, str, str], None]
    ) -> None:
        self.files, self.execute = files, execute
        self.imported: dict[str, ModuleType] = {}

    def install(self) -> None:
        """Come first, as a script's own folder does, in place of an earlier solution's files."""
        if self in sys.meta_path:
            return
        for earlier in [hook for hook in sys.meta_path if isinstance(hook, HelperFiles)]:
            sys.meta_path.remove(earlier)
            for name in earlier.imported:
                sys.modules.pop(name, None)
        sys.meta_path.insert(0, self)
        sys.modules.update(self.imported)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        stem = name.replace(".", "/")
        if name.partition(".")[0] == "smt" or path:  # our own packages have an empty path
            return None
        is_package = any(file.startswith(f"{stem}/") for file in self.files)
        origin = next((f for f in (f"{stem}/__init__.py", f"{stem}.py") if f in self.files), None)
        if origin is None and (not is_package or name in sys.stdlib_module_names):
            return None
        loader: Any = self
        return ModuleSpec(name, loader, origin=origin, is_package=is_package)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        self.imported[module.__name__] = module
        if filename := module.__spec__.origin:
            self.execute(module, self.files[filename], filename)
