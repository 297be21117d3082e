"""How long the classroom takes to answer: python benchmarks/classroom.py MODEL

Every view is asked for 20 dev sentences and for the longest one that it takes.
"""

import gc
import statistics
import sys
import time

import smt
from smt.demo.classroom import Classroom
from smt.demo.pages import PAGES
from smt.demo.pages.simplex import CORNERS
from smt.demo.server import create_app


def states(room: Classroom) -> list[dict[str, str]]:
    pairs = [*room.dev[:20], max(room.dev, key=lambda pair: len(pair.source))]
    found = []
    for number, pair in enumerate(pairs):
        source, target = room.source.line(pair.source), room.target.line(pair.target)
        diagonal = range(min(len(source.split()), len(target.split())))
        found.append(
            {
                "source": source,
                "target": target,
                "reference": target,
                "hypothesis": room.model.translate(source),
                "phrase": " ".join(source.split()[:2]),
                "links": " ".join(f"{n}-{n}" for n in diagonal),
                "sentence": str(number + 1),
                "start": list(CORNERS)[number % len(CORNERS)],
            }
        )
    return found


def main(model: str) -> None:
    room = Classroom(smt.load(model))
    client = create_app(room).test_client()

    def milliseconds(page: str, state: dict[str, str]) -> float:
        started = time.process_time()
        response = client.get(f"/{page}", query_string=state)
        if "<svg" not in response.text:
            sys.exit(f"{page} shows no figure for {state}.")
        return 1000 * (time.process_time() - started)

    views = [(page.name, view.name) for page in PAGES for view in page.views]
    preparing = sum(milliseconds(page, {"view": view}) for page, view in views)
    print(f"Preparing: {preparing / 1000:.1f} s of CPU\n{'CPU ms':24}median  slowest")
    typed = states(room)
    gc.freeze()  # as the server does
    for page, view in views:
        times = [milliseconds(page, {**state, "view": view}) for state in typed]
        print(f"{page + ' ' + view:24}{statistics.median(times):6.0f}{max(times):9.0f}")


if __name__ == "__main__":
    main(sys.argv[1])
