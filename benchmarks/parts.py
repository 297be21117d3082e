"""Decoding and tuning alone, on the models and lists that Moses's figures are for."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path

from benchmarks.measuring import THREADS, Row, at_most, oracle, timed
from smt.core import AlignedPair, Sentence, Weights
from smt.corpus.catalogue import load_corpus
from smt.corpus.formats.nbest import read_nbest
from smt.corpus.formats.pharaoh import read_alignments
from smt.engine.decoding.decoder import Decoder
from smt.engine.lists import FlatLists
from smt.engine.lm import estimate
from smt.engine.phrases.building import build_table
from smt.engine.tuning.methods import method_for
from smt.engine.tuning.pools import pool_of
from smt.phrases import Reordering, TableSettings
from smt.phrases.reordering.orientations import orientation_features
from smt.phrases.scoring import COURSE_FEATURES
from smt.search import Beam
from smt.tuning import Pool, optimise, tune

TABLE = TableSettings(features=COURSE_FEATURES[:6], reordering="word")
BEAM = Beam(40)
WIDE = Beam(1000)


def moses_default(name: str) -> float:
    """Return the weight that Moses starts with, for a feature in its spelling or in ours."""
    name = name.lower().replace("_", "")
    if name.startswith(("lexicalreordering", "distortion", "previous", "next")):
        return 0.3
    return 0.5 if name.startswith("lm") else -1.0 if name.startswith("wordpenalty") else 0.2


def tuned(decoder: Decoder, references: Sequence[Sentence], threads: Executor) -> Weights:
    names = (*TABLE.features, "lm", "distortion", *orientation_features("word"))
    start = {name: moses_default(name) for name in names} | {"unknown": -10.0}

    def decode(weights: Weights, indices: Sequence[int] | None = None) -> Pool:
        return pool_of(decoder.decode(weights, 100, executor=threads), [[r] for r in references])

    *_, last = tune(decode, start, method_for("mert:restarts=2", "fast", threads), iterations=4)
    return last.best_weights


def decoding(folder: Path) -> Iterator[Row]:
    """Decode with Moses's standard model: fast_align's links, a 4-gram LM, msd, a limit of 6."""
    corpus = load_corpus("multi30k")
    train, dev, test = (
        part.sentences(corpus.languages, True) for part in (corpus.train, corpus.dev, corpus.test)
    )
    links = read_alignments(oracle("alignment/multi30k-train.gdfa.gz"))
    with ThreadPoolExecutor(THREADS) as threads:
        table = build_table(list(map(AlignedPair, *train, links)), TABLE, threads)
        lms, reordering = {"lm": estimate.train(train[1], 4)}, Reordering(6, "word")
        weights = tuned(Decoder(table, lms, dev[0], reordering, BEAM), dev[1], threads)

        def decode(sentences: Sequence[Sentence], beam: Beam, n: int = 1) -> FlatLists:
            return Decoder(table, lms, sentences, reordering, beam).decode(
                weights, n, executor=threads
            )

        seconds, found = timed(lambda: decode(test[0], BEAM))
        what = "decoding 1,000 sentences with reordering, beam 40"
        yield at_most(what, seconds, 2.5, "s", "Moses 5.0 s (stated)")
        errors = 100 * (found.scores < decode(test[0], WIDE).scores - 1e-6).mean()
        what = "its search errors, against beam 1,000"
        yield Row(what, f"{errors:.1f}%", "4.4%", "Moses 4.4% (stated)", errors <= 4.4)

        seconds, _ = timed(lambda: decode(dev[0], BEAM, 100))
        yield at_most("100 distinct outputs for each of 1,014 sentences", seconds, 6, "s")
        monotone = Decoder(table, {"lm": estimate.train(train[1], 1)}, dev[0], Reordering(0))
        seconds, _ = timed(lambda: monotone.decode(weights, 100, executor=threads))
        what = "the same, monotone with a unigram LM"
        yield at_most(what, seconds, 6, "s", "Moses about 6 minutes (stated)")


def tuning(folder: Path) -> Iterator[Row]:
    """Run MERT on Moses's own n-best list."""
    corpus = load_corpus("multi30k")
    references = [[r] for r in corpus.dev.sentences(corpus.languages, True)[1]]
    pool = pool_of(FlatLists.of(read_nbest(oracle("tuning/val.100best.gz"))), references)
    start = {name: moses_default(name) for name in pool.names}
    with ThreadPoolExecutor(THREADS) as threads:
        method = method_for("mert:restarts=20", "fast", threads)
        seconds, weights = timed(lambda: optimise(pool, start, method))
    yield at_most("MERT on Moses's list, 20 restarts", seconds, 3, "s", "Moses 15 s (stated)")
    bleu = pool.score(weights)
    what = f"its dev BLEU, from {pool.score(start):.2f}"
    yield Row(what, f"{bleu:.2f}", "50.8", "Moses 50.84 to 50.92 (stated)", bleu >= 50.8)
