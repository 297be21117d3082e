"""How much of a perfect translation would come out as it was written?

    python -m benchmarks.languages FILE...

Each file is the raw text of one language, named as NTREX names them: `newstest2019-ref.tha.txt`.
A model's conventions are learned from the first 1,000 lines. The others are cut into tokens, and
written out from those tokens alone.
"""

import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean

from smt.text.casing import lower
from smt.text.tokenizer import Tokenizer

TRAINING_LINES = 1_000
COLUMNS = ("unchanged", "with learned tokens only", "with no marks", "with its case", "marked")


def measure(language: str, lines: Sequence[str], training_lines: int) -> list[float]:
    """Return the shares that `COLUMNS` names. All are of lines, but the last is of tokens."""
    train, test = lines[:training_lines], lines[training_lines:]
    tokenizer = Tokenizer.learn(("en", language), [], train, tokenized=False)
    target = tokenizer.target
    seen = {token for line in train for token in target.tokens(line, exact=True)}
    exact = [target.tokens(line, exact=True) for line in test]
    # A model cannot put a mark on a token unless its training text did.
    learned = [[t if t in seen else target.plain(t) for t in tokens] for tokens in exact]
    plain = [list(map(target.plain, tokens)) for tokens in exact]

    def unchanged(sentences: Sequence[Sequence[str]], keep_case: bool = False) -> float:
        def words(line: str) -> list[str]:
            return (line if keep_case else lower(line, target.code)).split()

        written = map(tokenizer.detokenize, sentences)
        return fmean(words(ours) == words(line) for ours, line in zip(written, test, strict=True))

    marked = fmean(token != target.plain(token) for tokens in exact for token in tokens)
    return [*map(unchanged, (exact, learned, plain)), unchanged(exact, keep_case=True), marked]


def main(paths: Sequence[Path]) -> None:
    if not paths:
        sys.exit(__doc__)
    rows = {}
    for path in paths:
        language = path.stem.rpartition(".")[2]
        lines = path.read_text(encoding="utf-8").splitlines()
        rows[language] = measure(language, lines, min(TRAINING_LINES, (len(lines) + 3) // 2))
    rows["mean"] = list(map(fmean, zip(*rows.values(), strict=True)))
    print("| language |", " | ".join(COLUMNS), "|\n" + "|---" * (len(COLUMNS) + 1) + "|")
    for language, shares in rows.items():
        print(f"| {language} |", " | ".join(f"{share:.1%}" for share in shares), "|")


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])))
