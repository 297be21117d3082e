import os
import subprocess
import sys

SCORE = """
import logging, sys
logging.basicConfig(level=logging.INFO)
from smt.engine.lm.estimate import train
from smt.engine.lm.query import score_rows
lm = train([["a", "b"], ["a"]], 2)
print(score_rows(lm, lm.vocabulary.encode([["a", "b"]]))[0], "scipy.linalg" in sys.modules)
"""


def test_the_first_compile_announces_itself_and_the_next_start_skips_the_compiler(tmp_path):
    environment = os.environ | {"SMT_CACHE": str(tmp_path)}
    command = [sys.executable, "-c", SCORE]
    cold, warm = (
        subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
        for _ in range(2)
    )
    assert cold.stderr.count("Compiling the engine") == 1
    assert "Compiling" not in warm.stderr
    assert warm.stdout.split() == [cold.stdout.split()[0], "False"]
