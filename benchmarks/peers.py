"""Our parts beside the peers that pip installs, on the same input, in the same run."""

import io
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

import eflomal
import kenlm
import sacrebleu
from nltk import translate as nltk

from benchmarks.measuring import THREADS, Row, timed
from smt.align import alignment_error_rate, grow_diag_final_and
from smt.align.bitext import Bitext
from smt.align.em import iterate
from smt.align.ibm1 import Ibm1
from smt.core import Alignment, Sentence
from smt.corpus.catalogue import fetch, find_entry, load_corpus
from smt.corpus.files import read_lines
from smt.corpus.formats.arpa import write_arpa
from smt.corpus.formats.gold import read_gold
from smt.corpus.formats.pharaoh import read_alignments
from smt.engine.align.aligner import align
from smt.engine.lm import estimate
from smt.engine.lm.query import score_rows
from smt.metrics import corpus_bleu

Sentences = Sequence[Sentence]


def lines(sentences: Sentences) -> list[str]:
    return [" ".join(sentence) for sentence in sentences]


def by_eflomal(sources: Sentences, targets: Sentences, folder: Path) -> list[Alignment]:
    sides = (io.StringIO("\n".join(lines(side)) + "\n") for side in (sources, targets))
    files = folder / "forward", folder / "reverse"
    eflomal.Aligner().align(*sides, *map(str, files))
    return list(map(grow_diag_final_and, *map(read_alignments, files)))


def side_by_side(what: str, ours: float, name: str, theirs: float, note: str = "") -> Row:
    return Row(what, f"{ours:.3g} s", peer=f"{name} {theirs:.3g} s{note}")


def aligners(folder: Path) -> Iterator[Row]:
    """Score every method on the Hansards: on all pairs, and on those that chose no setting."""
    files = {path.suffix: path for path in fetch(find_entry("hansards")).values()}
    pairs = [line.lower().split("|||") for line in read_lines(files[".src-tgt"])]
    sources, targets = ([tuple(pair[side].split()) for pair in pairs] for side in (0, 1))
    gold = read_gold(files[".gold"], sources, targets)

    def rates(links: Sequence[Alignment]) -> str:
        parts = ([part[first:] for part in (links, *gold)] for first in (0, 100))
        return " / ".join(f"{alignment_error_rate(*own)[0]:.1f}" for own in parts)

    peer = f"eflomal {rates(by_eflomal(sources, targets, folder))}"
    for method in "hmm", "ibm1", "ibm2", "ibm3", "cla":
        what = f"alignment error rate of `{method}`, all 447 pairs / the last 347"
        yield Row(what, rates(align(sources, targets, method)), peer=peer)


def peers(folder: Path) -> Iterator[Row]:
    """Compare with eflomal, NLTK, KenLM and sacreBLEU."""
    corpus = load_corpus("multi30k")
    sources, targets = corpus.train.sentences(corpus.languages, True)
    with ThreadPoolExecutor(THREADS) as threads:
        ours, _ = timed(lambda: align(sources, targets, executor=threads), runs=1)
    theirs, _ = timed(lambda: by_eflomal(sources, targets, folder), runs=1)
    yield side_by_side("aligning Multi30k, both directions", ours, "eflomal", theirs)

    def ibm1() -> object:
        bitext = Bitext.of(sources, targets)
        return list(islice(iterate(Ibm1.untrained(bitext), bitext), 5))

    pairs = [nltk.AlignedSent(list(s), list(t)) for s, t in zip(sources, targets, strict=True)]
    ours, theirs = timed(ibm1, runs=1)[0], timed(lambda: nltk.IBMModel1(pairs, 5), runs=1)[0]
    yield side_by_side("IBM 1, five iterations on Multi30k (readable code)", ours, "NLTK", theirs)

    seconds, lm = timed(lambda: estimate.train(targets, 4))
    yield Row("training a 4-gram LM on Multi30k", f"{seconds:.3g} s", peer="Moses 1 s (stated)")
    write_arpa(folder / "lm.arpa", lm)
    settings, text = kenlm.Config(), lines(targets)
    settings.show_progress, settings.arpa_complain = False, kenlm.ARPALoadComplain.NONE
    peer = kenlm.Model(str(folder / "lm.arpa"), settings)
    ours, _ = timed(lambda: score_rows(lm, lm.vocabulary.encode(targets, lm.unk)))
    theirs, _ = timed(lambda: [peer.score(line) for line in text])
    yield side_by_side("scoring its 29,000 sentences with it", ours, "KenLM", theirs)

    hypotheses = [target[1:] for target in targets]
    ours, _ = timed(lambda: corpus_bleu(hypotheses, [[target] for target in targets]))
    bleu, written = sacrebleu.BLEU(tokenize="none", force=True), lines(hypotheses)
    theirs, _ = timed(lambda: bleu.corpus_score(written, [text]))
    yield side_by_side("BLEU of 29,000 sentences (readable code)", ours, "sacreBLEU", theirs)
