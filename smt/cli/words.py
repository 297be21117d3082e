"""`smt words`: sheet 1's word table."""

from typing import Annotated

import typer

from smt.cli.options import EncodingOption, LinksArgument, OutOption, SourceArgument, TargetArgument

TOP = "Keep only so many translations of each source word."
LEAST = "Drop less likely translations, except each word's best."


def command(
    source: SourceArgument,
    target: TargetArgument,
    alignment: LinksArgument,
    top: Annotated[int | None, typer.Option(min=1, help=TOP)] = None,
    min_probability: Annotated[float, typer.Option(min=0, max=1, help=LEAST)] = 0.0,
    out: OutOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Print the word table of an aligned text.

    The columns, divided by tabs: source word, target word, p(target|source), p(source|target) and
    the count. NULL stands for no word.
    """
    from smt import lexicon
    from smt.core import NULL
    from smt.corpus.files import writing
    from smt.corpus.formats.escapes import escape
    from smt.corpus.formats.pharaoh import read_aligned

    corpus = read_aligned(source, target, alignment, encoding)
    corpus = [pair for pair in corpus if pair.source and pair.target]
    counts = lexicon.count_links(corpus) + lexicon.count_unaligned(corpus)
    direct, inverse = lexicon.direct_frequencies(counts), lexicon.inverse_frequencies(counts)
    kept = lexicon.prune_table(direct, top or len(counts), min_probability)
    with writing(out) as stream:
        for f in sorted(kept):
            for e, probability in kept[f].items():
                words = "\t".join("NULL" if word == NULL else escape(word) for word in (f, e))
                stream.write(f"{words}\t{probability:.6g}\t{inverse[e][f]:.6g}\t{counts[f, e]}\n")
