"""How large an input may be. Each limit lies well above real use; past it, we refuse at once."""

MAX_LINE_CHARACTERS = 1_000_000
MAX_SENTENCE_WORDS = 4_000
MAX_NBEST_SIZE = 100_000  # candidates of one sentence
