"""An entry that sets the mark to aim for. The week's kit has its score and idea, not this file."""

from smt import search
from smt.course.student.bigram import Bigram
from smt.pipeline.walkthrough import pruned_words

IDEA = "Our entry decodes with the Bigram, and gives it and the length more weight."
WEIGHTS = {"direct": 1.0, "inverse": 0.5, "lm": 0.4, "word_penalty": -2.0}


def challenge(corpus, sources):
    table, lm = pruned_words(corpus, 5), Bigram(pair.target for pair in corpus)
    graphs = (search.decode_words(source, table, lm, WEIGHTS) for source in sources)
    return [search.n_best(graph, 1)[0].words for graph in graphs]
