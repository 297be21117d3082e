import logging

import pytest
import sacrebleu
from hypothesis import example, given
from hypothesis import strategies as st
from sacrebleu.tokenizers.tokenizer_13a import Tokenizer13a
from sacrebleu.tokenizers.tokenizer_char import TokenizerChar

from smt.metrics import BLEU, clipped_counts, corpus_bleu, sentence_bleu
from smt.metrics.reporting.tokenizers import tokenize_13a, tokenize_characters
from tests.metrics.strategies import corpora, references, sentences


@given(corpora())
@example(([tuple("abcab")], [[tuple("bacba")]]))
def test_corpus_bleu_and_its_statistics_are_sacrebleus(corpus):
    hypotheses, wanted = corpus
    files = [[" ".join(words) for words in file] for file in zip(*wanted, strict=True)]
    peer = sacrebleu.corpus_bleu([" ".join(h) for h in hypotheses], files, tokenize="none")
    summed = BLEU.corpus_statistics(hypotheses, wanted).sum(axis=0)
    assert summed.tolist() == [*peer.counts, *peer.totals, peer.sys_len, peer.ref_len]
    assert corpus_bleu(hypotheses, wanted) == pytest.approx(peer.score)


@given(sentences, st.lists(references, min_size=1, max_size=3))
def test_sentence_bleu_is_sacrebleus_with_add_one_smoothing(hypothesis, wanted):
    peer = sacrebleu.sentence_bleu(" ".join(hypothesis), [" ".join(r) for r in wanted], "add-k")
    assert sentence_bleu(hypothesis, wanted) == pytest.approx(peer.score)


def test_papinenis_seven_articles_are_clipped_to_two():
    wanted = [line.split() for line in ("the cat is on the mat", "there is a cat on the mat")]
    assert clipped_counts(["the"] * 7, wanted, 1) == {("the",): 2}


def test_a_perfect_corpus_with_no_4_grams_scores_0_with_a_note(caplog):
    caplog.set_level(logging.INFO)
    greeting = ["good", "morning"]
    assert corpus_bleu([greeting], [[greeting]]) == 0
    assert "no 4-grams" in caplog.text
    assert sentence_bleu(greeting, [greeting]) == 100


@pytest.mark.parametrize(("lengths", "closest"), [((2, 5), 5), ((5, 3), 3), ((3, 5), 3)])
def test_the_closest_reference_length_counts_and_the_shorter_on_a_tie(lengths, closest):
    assert BLEU.statistics(["a"] * 4, [["a"] * n for n in lengths])[-1] == closest


pieces = st.sampled_from([*map(chr, range(32, 127)), *"..,,--12é猫", "&amp;", "lt;", "<skipped>"])


@given(st.lists(pieces, max_size=60).map("".join))
@example("".join(f"a{chr(n)}b 1{chr(n)}2 " for n in range(32, 127)))
@example("&amp;lt; &amp;quot; &quot;3.5, 3,5.&gt; 1-2 a-b")
def test_the_tokenizers_are_sacrebleus(line):
    assert tokenize_13a(line) == Tokenizer13a()(line).split()
    assert tokenize_characters(line) == TokenizerChar()(line).split()
