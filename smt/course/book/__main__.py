"""`python -m smt.course.book [N …]`: write fresh numbers and figures into the book's sources."""

import sys

from smt.core import SmtError
from smt.course.book.computing import computed
from smt.course.book.site import every_source


def refresh(wanted: list[str]) -> None:
    for path, number in every_source():
        if not wanted or str(number or path.stem) in wanted:
            chapter = computed(path, number)
            for name, text in {path.name: chapter.text, **chapter.figures}.items():
                file = path.parent / name
                if not file.is_file() or file.read_text(encoding="utf-8") != text:
                    file.parent.mkdir(exist_ok=True)
                    file.write_text(text, encoding="utf-8", newline="\n")
                    print(f"wrote {file}")


if __name__ == "__main__":
    try:
        refresh(sys.argv[1:])
    except SmtError as error:
        sys.exit(str(error))
