"""`smt run`: align, train, tune, translate and score."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from smt.cli.options import (
    CORES,
    EncodingOption,
    Engine,
    EngineOption,
    JobsOption,
    SchedulerOption,
    SeedOption,
)
from smt.core import SmtError

if TYPE_CHECKING:
    from smt.corpus.corpora import Corpus

SettingsOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change the recipe, as in beam=50, lms+=class7x100 or features-=significance. "
        "Give it as often as needed.",
    ),
]
PART = "P.fr and P.en, or one file P: a table, TMX, XLIFF, JSON Lines, a zip."
TrainOption = Annotated[str | None, typer.Option(metavar="P", help=f"Your own text: {PART}")]
DevOption = Annotated[str | None, typer.Option(metavar="P", help="To tune on; else held out.")]
TestOption = Annotated[str | None, typer.Option(metavar="P", help="To score; else held out.")]
LangsOption = Annotated[str | None, typer.Option(metavar="fr,en", help="Source and target.")]
TokenizedOption = Annotated[bool, typer.Option("--tokenized", help="Keep tokens as they are.")]


def command(
    corpus: Annotated[
        str | None,
        typer.Argument(metavar="[CORPUS]", help="starter (default), multi30k, tanaka, tatoeba-zh."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The run's folder.  [default: runs/CORPUS]")
    ] = None,
    preset: Annotated[
        str, typer.Option(metavar="course|best", help="The six sheets, or all that wins on dev.")
    ] = "course",
    settings: SettingsOption = None,
    second_pass: Annotated[bool, typer.Option(help="Rerank the first pass's lists.")] = True,
    train: TrainOption = None,
    dev: DevOption = None,
    test: TestOption = None,
    langs: LangsOption = None,
    alignment: Annotated[Path | None, typer.Option(help="Pharaoh links for --train.")] = None,
    tokenized: TokenizedOption = False,
    lexicon: Annotated[
        Path | None, typer.Option(help="Words or phrases, a tab, and their translations.")
    ] = None,
    show_recipe: Annotated[
        bool, typer.Option("--show-recipe", help="Print every key with its value, and stop.")
    ] = False,
    encoding: EncodingOption = None,
    engine: EngineOption = Engine.FAST,
    jobs: JobsOption = CORES,
    seed: SeedOption = 0,
    scheduler: SchedulerOption = None,
) -> None:
    """Train a system, tune it, translate the test set and score it.

    Writes model/, test.out, report.html and report.json. Run it again in the same folder, and it
    redoes only what was interrupted or has changed.
    """
    from tqdm.contrib.logging import logging_redirect_tqdm

    from smt.corpus.bitexts import read_lexicon
    from smt.corpus.files import writing
    from smt.pipeline import presets
    from smt.pipeline.checks import check_recipe
    from smt.pipeline.reports.summary import summary
    from smt.pipeline.run import run

    changes = [*(settings or []), *([] if second_pass else ["second_pass=none"])]
    recipe = presets.preset(preset).changed(changes)
    check_recipe(recipe)
    if show_recipe:
        print(*recipe.settings(), sep="\n")
        return
    text = chosen_corpus(corpus, train, dev, test, langs, alignment, tokenized, encoding)
    entries = read_lexicon(lexicon, text.languages, encoding) if lexicon else None
    out = out or Path("runs", text.name)
    logger = logging.getLogger("smt")
    with logging_redirect_tqdm([logger]):
        report = run(
            text,
            recipe,
            out,
            lexicon=entries,
            engine=engine.value,
            jobs=jobs,
            seed=seed,
            scheduler=scheduler,
        )
    logger.info(f"Done in {report['seconds']['total']:.0f} s. Open {out / 'report.html'}")
    logger.info(f"To translate: smt translate {out / 'model'}\n")
    with writing(None) as stream:
        print(*summary(report), sep="\n", file=stream)


def chosen_corpus(
    corpus: str | None,
    train: str | None,
    dev: str | None,
    test: str | None,
    langs: str | None,
    alignment: Path | None,
    tokenized: bool,
    encoding: str | None,
    default: str = "starter",
) -> "Corpus":
    """Read the corpus that is named, or else the user's own files."""
    from smt.corpus.catalogue import load_corpus
    from smt.corpus.checks import show_first_pair
    from smt.corpus.user_files import read_corpus
    from smt.text.languages import parse_languages

    if train is None:
        if dev or test or langs or alignment:
            raise SmtError("--dev, --test, --langs and --alignment go with --train. Give that too.")
        text = load_corpus(corpus or default)
        show_first_pair(text.train, text.languages, text.name)
    elif corpus:
        raise SmtError(f"Both the corpus {corpus} and --train were given. Choose one.")
    elif not langs:
        raise SmtError("--train needs the two languages, source first. Add, say, --langs fr,en.")
    else:
        how = parse_languages(langs), alignment, tokenized, encoding
        text = read_corpus(train, dev, test, *how, show=True)
    return text
