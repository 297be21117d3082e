"""Twins of `smt.phrases`: the phrase table as flat arrays, and building it from a corpus."""
