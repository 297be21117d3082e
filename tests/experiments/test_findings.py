import json
from xml.etree import ElementTree

import numpy as np
import pytest

from smt.experiments.figures import Gain, Spread
from smt.experiments.findings import Findings, Table
from smt.model.recipe import Recipe

PERFECT, POOR = [5, 4, 3, 2, 5, 4, 3, 2, 5, 5], [4, 3, 2, 1, 5, 4, 3, 2, 5, 5]


def test_the_three_files_say_the_same(tmp_path):
    rows = [
        {"system": "<a>", "test BLEU": Spread.of([1.0, 3.0]), "gain": None},
        {"system": "b & c", "test BLEU": Spread.of([4.5]), "gain": Gain(2.5, 1.0, 4.0, 0.01)},
    ]
    table = Table("Scores", "A note.", rows)
    Findings("Title", Recipe(), {"scores": table}, {"Gains": table.gains("gain")}).write(tmp_path)

    assert (tmp_path / "results.md").read_text("utf-8").splitlines()[-4:] == [
        "| system | test BLEU   | gain                       |",
        "| ------ | ----------- | -------------------------- |",
        "| <a>    | 2.00 ± 1.41 |                            |",
        "| b & c  | 4.50        | **+2.50** (+1.00 to +4.00) |",
    ]
    facts = json.loads((tmp_path / "results.json").read_bytes())
    assert Recipe.from_json(facts["recipe"]) == Recipe()
    assert facts["scores"][1] == {
        "system": "b & c",
        "test_bleu": {"mean": 4.5, "deviation": None, "runs": [4.5]},
        "gain": {"difference": 2.5, "low": 1.0, "high": 4.0, "p_value": 0.01},
    }
    texts = ElementTree.parse(tmp_path / "plot.svg").getroot().itertext()
    assert list(texts) == ["Title", "Gains", "b & c", "2.50"]


@pytest.mark.parametrize(("better", "significant"), [(0, False), (2, False), (20, True)])
def test_a_gain_on_a_few_sentences_is_not_significant(better, significant):
    before, after = np.array([POOR] * 40), np.array([PERFECT] * better + [POOR] * (40 - better))
    gain = Gain.of([before], [after])
    assert (gain.difference > 0, gain.significant) == (better > 0, significant)
