import re
from pathlib import Path

from tests.course.term.platforms import CY, RIGHT, Moodle, column
from tests.grading.solutions import with_count_links

ENTRY = "\ndef challenge(corpus, sources): return sources\n"


def test_the_leaderboard_names_nobody_and_feedback_has_the_alias_and_the_drawing(grade):
    moodle = Moodle(1, {CY: {"sheet1.py": with_count_links("return {}") + ENTRY}})
    grade(moodle.download(), roster=moodle.roster())
    page = moodle.import_feedback(Path("out/upload/feedback.zip"))[CY]
    alias = re.search(r"On the leaderboard, you are ([\w ]+)\.", page)[1]
    board = Path("out/leaderboard.html").read_text(encoding="utf-8").partition("<main>")[2]
    assert alias in board and not re.search(f"Dunn|{moodle.numbers[CY]}|/ 100", board)
    assert re.search(r"\n +0 \w+ +#", page)  # a row of the alignment grid


def test_names_stay_text_in_every_page_and_in_our_own_tables(grade, run):
    moodle = Moodle(1, {CY: RIGHT})
    grade(moodle.download(), roster=moodle.roster())
    run("course", "total", "out", "--out", "term.csv")
    pages = [path.read_text(encoding="utf-8") for path in Path("out").rglob("*.html")]
    assert sum("&lt;b&gt;Dunn" in page for page in pages) >= 3
    assert not any("<b>Dunn" in page for page in pages)
    for path in ("out/grades.csv", "out/marks.csv", "term.csv"):
        assert "'=Eve Ray" in column("student", path)
