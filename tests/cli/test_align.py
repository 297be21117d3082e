import io

import pytest

from smt.cli.align import command
from smt.cli.options import Engine
from tests.align.examples import PAIRS


@pytest.fixture
def folder(tmp_path):
    for side, name in enumerate(["fr", "en"]):
        lines = [pair[side] for pair in [PAIRS[0], ("", "hello"), *PAIRS * 8]]
        (tmp_path / name).write_text("\n".join(lines), "utf-8")
    return tmp_path


def test_a_saved_aligner_repeats_its_links_in_the_other_engine(smt, folder):
    done = smt("align", "fr", "en", "--save", "kept", cwd=folder)
    assert done.stdout.splitlines()[:2] == ["0-0 1-2 2-1", ""]
    assert "empty line: 1." in done.stderr
    (folder / "gold").write_text(done.stdout, "utf-8")
    options = "--load", "kept", "--engine", "reference", "--gold", "gold"
    again = smt("align", "fr", "en", *options, cwd=folder)
    assert again.stdout == done.stdout
    assert "AER 0.00" in again.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("fr short", "fr has 82 lines but short has 1."),
        ("fr en --symmetrize grow", "Choose from grow-diag-final-and"),
        ("fr en --load en", "This is no aligner"),
        ("fr en --load en --method ibm1", "not both"),
    ],
)
def test_bad_input_gets_one_message_and_no_output(smt, folder, arguments, message):
    (folder / "short").write_text("one line\n", "utf-8")
    done = smt("align", *arguments.split(), cwd=folder, status=2)
    assert message in done.stderr
    assert not done.stdout


@pytest.mark.parametrize("engine", Engine)
def test_a_terminal_is_shown_the_rounds_of_each_model(folder, monkeypatch, engine):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr("sys.stderr", terminal)
    command(folder / "fr", folder / "en", out=folder / "links", engine=engine)
    assert "0/3 rounds" in terminal.getvalue() and "0/5 rounds" in terminal.getvalue()
