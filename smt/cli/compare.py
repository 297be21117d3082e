"""`smt compare`: whether two systems differ by more than chance."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from smt.cli.options import EncodingOption, JsonOption, OutOption, SeedOption
from smt.cli.score import LowercaseOption, TokenizeOption, Tokenizer, decimals, read_test_set
from smt.core import SmtError

RUNS = "For several tuning runs, join their files with commas."


def command(
    a: Annotated[str, typer.Argument(metavar="A", help=f"The baseline's translations. {RUNS}")],
    b: Annotated[str, typer.Argument(metavar="B", help=f"The other system's. {RUNS}")],
    references: Annotated[
        list[Path], typer.Option("--ref", help="A reference file. Repeat it for more.")
    ],
    metric_name: Annotated[
        str, typer.Option("--metric", help="bleu, wer, per, nist, or a mix: 100*bleu+4*nist.")
    ] = "bleu",
    samples: Annotated[int, typer.Option(min=1, max=10**6, help="Bootstrap samples.")] = 1000,
    trials: Annotated[int, typer.Option(min=1, max=10**6, help="Randomisation trials.")] = 10_000,
    tokenize: TokenizeOption = Tokenizer.MTEVAL,
    lowercase: LowercaseOption = False,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Test whether two systems really differ: bootstrap intervals and a p-value."""
    import numpy as np

    from smt.corpus.files import writing
    from smt.metrics import approximate_randomisation, metric_named, paired_bootstrap, signature

    files_a, files_b = run_files(a), run_files(b)
    files = [*files_a, *files_b]
    outputs, wanted, columns = read_test_set(files, references, tokenize, lowercase, encoding)
    metric = metric_named(metric_name, wanted)
    statistics = np.array([metric.corpus_statistics(output, wanted) for output in outputs])
    runs_a, runs_b = np.split(statistics, [len(files_a)])
    intervals = paired_bootstrap(metric, runs_a, runs_b, samples, seed)
    result = {
        "metric": metric.name,
        "a": {**intervals.a._asdict(), "runs": metric.score(runs_a.sum(axis=1)).tolist()},
        "b": {**intervals.b._asdict(), "runs": metric.score(runs_b.sum(axis=1)).tolist()},
        "difference": intervals.difference._asdict(),
        "p_value": approximate_randomisation(metric, runs_a, runs_b, trials, seed),
        "signature": f"bs:{samples}|ar:{trials}|seed:{seed}|"
        + signature(len(columns) - len(files), tokenize, lowercase),
    }
    with writing(out) as stream:
        lines = [json.dumps(result)] if as_json else table(result, metric.higher_is_better)
        print(*lines, sep="\n", file=stream)


def run_files(argument: str) -> list[Path]:
    """Split at commas, unless they are part of one file's name."""
    names = [argument] if Path(argument).exists() else argument.split(",")
    if not all(names):
        raise SmtError(f"{argument!r} has an empty file name. Write runs as run1.out,run2.out.")
    return [Path(name) for name in names]


def table(result: dict[str, Any], higher_is_better: bool) -> Iterator[str]:
    """Yield the result as lines for a person to read."""
    number = f"{{:.{decimals(result['metric'])}f}}".format
    yield f"{result['metric'].upper():>14}   95% interval"
    for label, key in ("A", "a"), ("B", "b"), ("B - A", "difference"):
        row, runs = result[key], result[key].get("runs", [])
        line = (
            f"{label:5} {number(row['score']):>8}   {number(row['low'])} to {number(row['high'])}"
        )
        yield f"{line}   mean of {', '.join(map(number, runs))}" if len(runs) > 1 else line
    difference, p = result["difference"], result["p_value"]
    if p >= 0.05:
        verdict = "The difference may well be chance"
    elif difference["low"] <= 0 <= difference["high"]:
        verdict = "These outputs differ, but the interval of the difference includes 0"
    else:
        verdict = f"{'B' if (difference['score'] > 0) == higher_is_better else 'A'} is better"
    yield f"{verdict} (p = {p:.2g} by approximate randomisation)."
    yield result["signature"]
