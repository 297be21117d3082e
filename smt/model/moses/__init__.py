"""Phrase-based Moses models in and out: the meaning of the files that `smt.corpus` reads."""

COPY_PENALTY = -100.0  # Moses's feature value for a copied word, where our `unknown` is 1

# Moses's feature functions that have one value and need no file, and our names for them.
PLAIN = {
    "WordPenalty": "word_penalty",
    "PhrasePenalty": "phrase_penalty",
    "Distortion": "distortion",
}
REORDERING_TYPES = {
    "word": "wbe-msd-bidirectional-fe",
    "hierarchical": "hier-mslr-bidirectional-fe",
}
