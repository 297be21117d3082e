"""How large an input may be. Each limit lies well above real use; past it, we refuse at once."""

MAX_LINE_CHARACTERS = 1_000_000
MAX_SENTENCE_WORDS = 4_000
MAX_NBEST_SIZE = 100_000  # candidates of one sentence
MAX_PACKING_RATIO = 500  # text packs to a third or a tenth of its size
UNCHECKED_BYTES = 1 << 24  # up to here, a packed file may have any ratio
MAX_NESTING = 100  # of XML elements
