"""Print the table of docs/performance.md. Give it a quiet machine with two cores or more."""

import argparse
import importlib
import platform
import tempfile
from pathlib import Path

from benchmarks.measuring import STATED_YARDSTICK, Bench, yardstick

# Each is a function of that name in this module. `scale` takes long, so it runs only if named.
SECTIONS = {
    "speed": "runs",
    "quality": "runs",
    "raw": "runs",
    "decoding": "parts",
    "tuning": "parts",
    "peers": "peers",
    "scale": "scale",
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of: {', '.join(SECTIONS)}")
    sections = parser.parse_args().sections or list(SECTIONS)[:-1]
    if unknown := set(sections).difference(SECTIONS):
        parser.error(f"there is no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    seconds = yardstick()
    slowness = seconds / STATED_YARDSTICK
    print(f"{platform.platform()}, Python {platform.python_version()}")
    print(f"Yardstick {seconds:.2f} s, so stated times are scaled by {slowness:.2f}.\n")
    print("| what | smt-lab | target | | peer |\n|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in sections:
            section = getattr(importlib.import_module(f"benchmarks.{SECTIONS[name]}"), name)
            for row in section(Bench(Path(folder), slowness)):
                print(row.markdown(), flush=True)


if __name__ == "__main__":
    main()
