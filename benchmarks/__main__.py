"""Print the figures of docs/performance.md. Give it a quiet machine with two cores or more."""

import argparse
import importlib
import platform
import sys
import tempfile
from pathlib import Path

# Each is a function of that name in this module, and takes a folder to work in. Those that give
# memory come first, because a child's peak counts from the size of this process.
SECTIONS = {
    "speed": "runs",
    "quality": "runs",
    "scale": "scale",
    "course": "commands",
    "start": "commands",
    "decoding": "parts",
    "tuning": "parts",
    "aligners": "peers",
    "peers": "peers",
    "networks": "runs",
}
ONLY_IF_NAMED = {"networks"}  # it is slow, and no target hangs on it


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of: {', '.join(SECTIONS)}")
    sections = parser.parse_args().sections or [s for s in SECTIONS if s not in ONLY_IF_NAMED]
    if unknown := set(sections).difference(SECTIONS):
        parser.error(f"there is no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    print(f"{platform.platform()}, Python {platform.python_version()}\n")
    print("| what | smt-lab | target | | beside it |\n|---|---|---|---|---|", flush=True)
    unfinished = []
    with tempfile.TemporaryDirectory() as folder:
        for name in sections:
            section = getattr(importlib.import_module(f"benchmarks.{SECTIONS[name]}"), name)
            try:
                for row in section(Path(folder)):
                    print(row.markdown(), flush=True)
            except SystemExit as stop:  # the other sections may have all they need
                unfinished.append(f"Section {name} did not finish. {stop}")
    sys.exit("\n".join(unfinished) or None)


if __name__ == "__main__":
    main()
