"""`smt experiment`: the papers' tables, measured on our corpora."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from smt.cli.options import CORES, EncodingOption, JobsOption, JsonOption
from smt.cli.run import (
    DevOption,
    LangsOption,
    SettingsOption,
    TestOption,
    TokenizedOption,
    TrainOption,
    chosen_corpus,
)

if TYPE_CHECKING:
    from smt.experiments.findings import Findings
    from smt.experiments.lab import Lab

command = typer.Typer(
    rich_markup_mode=None,
    help="Run an experiment, and print its tables.\n\n"
    "Each writes results.md, results.json and plot.svg. Run it again in the same folder, and it "
    "goes on where it stopped. The corpus starter gives a quick look.",
)

CorpusArgument = Annotated[
    str, typer.Argument(metavar="[CORPUS]", help="starter, multi30k, tanaka or tatoeba-zh.")
]
FolderOption = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="Its folder.  [default: runs/EXPERIMENT-CORPUS]"),
]
SeedsOption = Annotated[int, typer.Option(min=1, help="How often to run whatever is random.")]


@command.command("optimisers")
def compare_optimisers(
    corpus: CorpusArgument = "multi30k",
    methods: Annotated[
        list[str] | None,
        typer.Option(
            "--method",
            metavar="M",
            help="As for smt tune. Give it once for each method; the first is the one to beat.  "
            "[default: all]",
        ),
    ] = None,
    seeds: SeedsOption = 5,
    settings: SettingsOption = None,
    out: FolderOption = None,
    as_json: JsonOption = False,
    jobs: JobsOption = CORES,
) -> None:
    """Tune one system with every optimiser.

    Gives BLEU on the tuning, held-out and test sets, its spread over seeds, and the time. Also
    varies the n-best size, simplex's start and step, and MERT's restarts.
    """
    from smt.corpus.catalogue import load_corpus
    from smt.experiments.optimisers import optimisers
    from smt.experiments.recipes import STANDARD, adapted
    from smt.tuning import METHODS, parse_method

    recipe = adapted(STANDARD, settings or [], ["optimiser", "sparse"])
    chosen = list(dict.fromkeys(methods or METHODS))
    for method in chosen:
        parse_method(method)
    text = load_corpus(corpus)
    folder = out or Path("runs", f"optimisers-{corpus}")
    conduct(lambda lab: optimisers(lab, text, recipe, seeds, chosen), folder, jobs, as_json)


@command.command("domain-shift")
def shift_domain(
    corpus: Annotated[
        str | None, typer.Argument(metavar="[CORPUS]", help="starter, or multi30k (default).")
    ] = None,
    other: Annotated[
        str | None,
        typer.Option(
            metavar="P",
            help="Raw text of another domain: P.fr and P.en, or one file.  [default: NTREX's news]",
        ),
    ] = None,
    perceptron: Annotated[
        list[str] | None,
        typer.Option(
            metavar="M",
            help="The online method that follows MERT. Of several, held-out text chooses one.  "
            "[default: the perceptron at three rates]",
        ),
    ] = None,
    seeds: SeedsOption = 3,
    settings: SettingsOption = None,
    out: FolderOption = None,
    as_json: JsonOption = False,
    encoding: EncodingOption = None,
    jobs: JobsOption = CORES,
    train: TrainOption = None,
    dev: DevOption = None,
    test: TestOption = None,
    langs: LangsOption = None,
    tokenized: TokenizedOption = False,
) -> None:
    """Try a perceptron after MERT, in and out of the training domain.

    Both tune on the corpus's dev set, on text of another domain, or on both. Every system
    translates the test sets of both domains (España-Bonet and Màrquez 2010).
    """
    from smt.experiments.domain_shift import domain_shift
    from smt.experiments.domains import other_domain
    from smt.experiments.recipes import STANDARD, adapted
    from smt.experiments.second_stage import PERCEPTRONS, check_online

    recipe = adapted(STANDARD, settings or [], [])
    methods = list(dict.fromkeys(perceptron or PERCEPTRONS))
    for method in methods:
        check_online(method)
    text = chosen_corpus(corpus, train, dev, test, langs, None, tokenized, encoding, "multi30k")
    away = "other" if other else "news", other_domain(other, text.languages, encoding)
    folder = out or Path("runs", f"domain-shift-{text.name}")
    conduct(
        lambda lab: domain_shift(lab, text, away, recipe, seeds, *methods), folder, jobs, as_json
    )


@command.command("two-pass")
def climb_two_passes(
    corpus: CorpusArgument = "tatoeba-zh",
    lexicon: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Words or phrases, a tab, and their translations.  "
            "[default: induced from the training text]",
        ),
    ] = None,
    settings: SettingsOption = None,
    out: FolderOption = None,
    as_json: JsonOption = False,
    encoding: EncodingOption = None,
    jobs: JobsOption = CORES,
) -> None:
    """Build ITC-irst's two-pass system step by step.

    Gives what each step adds to a monotone baseline, and what each rescoring feature adds alone
    and with all others, with significance (Chen et al. 2005).
    """
    from smt.corpus.bitexts import read_lexicon
    from smt.corpus.catalogue import load_corpus
    from smt.experiments.recipes import ITC, adapted
    from smt.experiments.two_pass import two_pass

    recipe = adapted(ITC, settings or [], ["sparse"])
    text = load_corpus(corpus)
    entries = read_lexicon(lexicon, text.languages, encoding) if lexicon else None
    folder = out or Path("runs", f"two-pass-{corpus}")
    conduct(lambda lab: two_pass(lab, text, recipe, entries), folder, jobs, as_json)


def conduct(experiment: Callable[["Lab"], "Findings"], out: Path, jobs: int, as_json: bool) -> None:
    from tqdm.contrib.logging import logging_redirect_tqdm

    from smt.corpus.files import writing
    from smt.experiments.lab import open_lab

    logger = logging.getLogger("smt")
    logging.getLogger("smt.pipeline.tuning").setLevel(logging.WARNING)  # a line a run is enough
    with logging_redirect_tqdm([logger]), open_lab(out, jobs) as lab:
        findings = experiment(lab)
        findings.write(out)
    logger.info(f"Wrote results.md, results.json and plot.svg in {out}\n")
    with writing(None) as stream:
        stream.write(findings.json() if as_json else findings.markdown())
