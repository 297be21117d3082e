import pytest

from smt.core import SmtError
from smt.grading.config import Limits
from smt.grading.judging.model_solution import model_source
from smt.grading.practice.attempt import Attempt
from smt.grading.practice.parts import week_of
from smt.grading.tasks.practice_text import material
from smt.grading.tasks.sheet import load_sheet
from tests.grading.solutions import with_count_links


def attempt(body, failing=(), **limits):
    return Attempt(load_sheet(1), with_count_links(body), Limits(**limits), failing=failing)


def crash(body, failing=(), **limits):
    """Return the message, and the number of the line that `body` stands in."""
    with pytest.raises(SmtError) as caught:
        attempt(body, failing, **limits).parts(week_of(1, pairs=20))
    return str(caught.value), with_count_links(body).count("\n")


def test_an_exception_names_the_students_line_after_what_was_printed():
    message, line = crash("print('so far'); return corpus[0].sauce")
    assert message.startswith("Your code printed:\n    so far\n")
    assert f'File "sheet1.py", line {line}, in count_links' in message
    assert message.count("File ") == 1


def test_an_endless_loop_is_ended_and_its_line_named():
    message, line = crash("while True: pass", work=0.01)
    assert "endless loop" in message and f'"sheet1.py", line {line}' in message


@pytest.mark.parametrize("failing", [[], ["count_links", "prune_table"]])
def test_a_result_on_which_our_code_chokes_names_the_function_that_returned_it(failing):
    message, line = crash("return 7", failing)
    assert message.endswith(f"returned here:\n    sheet1.py, line {line - 1}: count_links")


def test_a_crash_in_a_right_task_also_names_the_wrong_one_that_fed_it():
    source = model_source(1) + "def direct_frequencies(counts): return []\n"
    tried = Attempt(load_sheet(1), source, Limits(), failing=["direct_frequencies"])
    with pytest.raises(SmtError, match="in prune_table") as caught:
        tried.parts(week_of(1, pairs=20))
    assert str(caught.value).endswith(f"line {len(source.splitlines())}: direct_frequencies")
    assert "The cause may be" not in crash("return 1 / 0", ["count_links"])[0]


def test_prints_are_cut_short():
    tried = attempt("print('word ' * 999); return right(corpus)", output_characters=20)
    tried.parts(week_of(1, pairs=20))
    assert tried.prints.startswith("Your code printed:\n    word word word word \n    … and more")


def test_code_that_changes_the_corpus_does_not_spoil_the_next_try():
    attempt("corpus.clear(); return {}").parts(week_of(1, pairs=20), ["links"])
    assert len(material("starter", 20).train) == 20
