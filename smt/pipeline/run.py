"""The main job: train, tune, translate and score, in a folder that can be taken up again."""

import time
from contextlib import ExitStack, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from smt.core.parallel import INLINE
from smt.corpus.corpora import Bitext, Corpus
from smt.model.directory import check_replaceable, claimed, save_model
from smt.model.engines import open_engine
from smt.model.executors import threads
from smt.model.recipe import Recipe
from smt.model.sentences import model_tokens, tokens_of
from smt.pipeline.checks import check_recipe
from smt.pipeline.ladder import as_sentences, by_phrases, by_words
from smt.pipeline.progress import bar
from smt.pipeline.reports.facts import Outcome, report_of
from smt.pipeline.reports.files import withdrawing_reports, write_reports
from smt.pipeline.stages import run_folder
from smt.pipeline.training import Training, with_second_pass
from smt.pipeline.tuning import tune_first_pass, tune_second_pass


def run(
    corpus: Corpus,
    recipe: Recipe,
    out: Path,
    *,
    lexicon: Bitext | None = None,
    engine: str = "fast",
    jobs: int = 1,
    seed: int = 0,
    scheduler: str | None = None,
) -> dict[str, Any]:
    """Write `model`, `test.out`, `report.html` and `report.json` in `out`. Return the report."""
    started = time.perf_counter()
    check_recipe(recipe)
    for part in corpus.dev, corpus.test:  # refuse a sentence that is too long before any work
        tokens_of(part, corpus.languages, corpus.tokenized)
    with (
        run_folder(out, engine) as stages,
        claimed(out / "model"),
        open_engine(engine, jobs, scheduler) as working,
        threads(1) if jobs > 1 else nullcontext(INLINE) as aside,
        bar("Training", 4, "phases") as progress,
    ):

        def phase(title: str) -> None:
            progress.set_description_str(title)
            progress.update()

        check_replaceable(out / "model")
        training = Training(recipe, stages, working, aside, seed)
        (untuned, train), pending = training.begin(corpus, lexicon)
        dev, test = (model_tokens(part, untuned.tokenizer) for part in (corpus.dev, corpus.test))

        if pending and jobs <= 2:  # the networks fill both cores: tuning now would only add memory
            pending.result()

        phase("Tuning")
        word_based = aside.submit(by_words, untuned, train, test, stages)
        phrase_based = aside.submit(by_phrases, untuned, test, stages, "with the starting weights")
        model, curves = tune_first_pass(untuned, dev, stages, seed)
        if recipe.second_pass:
            model, on_dev = tune_second_pass(with_second_pass(model, pending), dev, stages, seed)
        else:
            on_dev = by_phrases(model, dev, stages, "the dev set")

        phase("Testing")
        on_test = by_phrases(model, test, stages, "the test set")
        rungs = [word_based.result(), *phrase_based.result(), *on_test]
        further = {}
        for name, part in corpus.extra_tests.items():
            text = model_tokens(part, model.tokenizer)
            further[name] = text, by_phrases(model, text, stages, f"the test set {name}")[-1]

        phase("Saving")
        # No report may ever describe another model than the one that is there.
        with ExitStack() as stack:
            withdraw = partial(stack.enter_context, withdrawing_reports(out))
            save_model(model, out / "model", before_replacing=withdraw)
        on_dev = list(map(as_sentences, on_dev))
        outcome = Outcome(corpus, model, seed, curves, dev, on_dev, test, rungs, further)
        report = report_of(outcome)
        report["seconds"] = {
            kind: round(seconds, 2)
            for kind, seconds in {**stages.seconds, "total": time.perf_counter() - started}.items()
        }
        write_reports(report, outcome, out)
    return report
